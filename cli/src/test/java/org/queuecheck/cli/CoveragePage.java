package org.queuecheck.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.Servers;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Names;
import org.queuecheck.numeric.simulation.Simulator;
import org.queuecheck.numeric.solver.Solver;

/** Prints {@code docs/coverage.md}, by asking each method what it covers. */
final class CoveragePage {
    static final String COMMAND =
            "java -cp cli/target/queuecheck.jar cli/src/test/java/org/queuecheck/cli/CoveragePage.java > docs/coverage.md";

    private CoveragePage() {}

    public static void main(String[] arguments) {
        System.out.print(text());
    }

    static String text() {
        Queue exponential = Queue.mg1(Sizes.exponential(1), 0.5);
        return """
                # Which method covers what

                A method may still decline an extreme queue, and then says why. A metric that needs no x is taken over all jobs.
                `rank` stands for a policy of your own; see [Fairness](fairness.md) for the ranks that each method takes.
                This page is made from the code by:

                ```bash
                %s
                ```
                """.formatted(COMMAND)
                + table("M/G/1 with phase-type sizes", Queue.mg1(Sizes.erlang(2, 1), 0.5))
                + table("M/G/1 with other sizes", Queue.mg1(Sizes.uniform(0, 2), 0.5))
                + table("Several servers, with exponential sizes", exponential.on(Servers.of(2)))
                + table("Renewal arrivals, with exponential sizes", exponential.withArrivals(Sizes.uniform(0, 2)));
    }

    /** Metrics with the same coverage share a row. */
    private static String table(String title, Queue queue) {
        Map<String, List<String>> metricsByCells = new LinkedHashMap<>();
        for (Metric metric : Metric.values()) {
            Question question =
                    metric.argument().isRequired() ? Question.of(queue, metric, 2) : Question.of(queue, metric);
            String cells = Stream.<Predicate<Question>>of(Analytic::covers, Solver::covers, Simulator::covers)
                    .map(covers -> policies(question, covers))
                    .collect(Collectors.joining(" | "));
            metricsByCells.computeIfAbsent(cells, unused -> new ArrayList<>()).add("`" + metric + "`");
        }
        return "\n## " + title + "\n\n| Metric | analytic | numeric | simulation |\n|---|---|---|---|\n"
                + metricsByCells.entrySet().stream()
                        .map(row -> "| " + String.join(", ", row.getValue()) + " | " + row.getKey() + " |\n")
                        .collect(Collectors.joining());
    }

    private static String policies(Question question, Predicate<Question> covers) {
        Map<Boolean, List<String>> names = Stream.concat(Policy.named().stream(), Stream.of(Policy.rank("min(age, 2)")))
                .collect(Collectors.partitioningBy(
                        policy -> covers.test(question.under(policy)),
                        Collectors.mapping(policy -> Names.of(policy.kind()), Collectors.toList())));
        List<String> covered = names.get(true);
        List<String> others = names.get(false);
        if (covered.isEmpty() || others.isEmpty()) {
            return covered.isEmpty() ? "none" : "all";
        }
        return covered.size() <= others.size() ? String.join(", ", covered) : "all but " + String.join(", ", others);
    }
}
