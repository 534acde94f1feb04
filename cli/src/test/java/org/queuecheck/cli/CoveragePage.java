package org.queuecheck.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Feature;
import org.queuecheck.model.method.Technique;
import org.queuecheck.model.method.Techniques;

/** Prints {@code docs/coverage.md}, from what the techniques of each method declare. */
final class CoveragePage {
    static final String COMMAND =
            "java -cp cli/target/queuecheck.jar cli/src/test/java/org/queuecheck/cli/CoveragePage.java > docs/coverage.md";

    private static final List<String> METHODS = List.of("analytic", "numeric", "simulation");
    private static final Set<Feature> LEFT_TO_THE_LIST =
            Set.of(Feature.POOLED_SERVERS, Feature.SEVERAL_CLASSES, Feature.FOR_ONE_CLASS, Feature.FOR_ONE_SIZE);

    private CoveragePage() {}

    public static void main(String[] arguments) {
        System.out.print(text());
    }

    static String text() {
        return """
                # Which method covers what

                `solve` picks the method for you. The tables give the policies for which each method has a metric. `queuecheck list coverage`
                gives every technique, and says which take several classes or one job size. A method may still decline an extreme
                queue, and then says why. `rank` stands for [a policy of your own](fairness.md).

                This page is made from the code by:

                ```bash
                %s
                ```
                """.formatted(COMMAND)
                + table("M/G/1 with one class", Set.of())
                + Stream.of(Feature.values())
                        .filter(feature -> !LEFT_TO_THE_LIST.contains(feature))
                        .map(feature -> table("Queues " + feature.phrase(), Set.of(feature)))
                        .collect(Collectors.joining());
    }

    /** Metrics with the same coverage share a row. */
    private static String table(String title, Set<Feature> features) {
        Map<String, List<String>> metricsByCells = new LinkedHashMap<>();
        for (Metric metric : Metric.values()) {
            String cells = METHODS.stream()
                    .map(method -> policies(Declarations.METHODS.get(method), metric, features))
                    .collect(Collectors.joining(" | "));
            metricsByCells.computeIfAbsent(cells, unused -> new ArrayList<>()).add("`" + metric + "`");
        }
        return "\n## " + title + "\n\n| Metric | analytic | numeric | simulation |\n|---|---|---|---|\n"
                + metricsByCells.entrySet().stream()
                        .filter(row -> !row.getKey().equals("none | none | none"))
                        .map(row -> "| " + String.join(", ", row.getValue()) + " | " + row.getKey() + " |\n")
                        .collect(Collectors.joining());
    }

    /** Each policy is listed with the conditions of its techniques, unless one has none. */
    private static String policies(Techniques<?> techniques, Metric metric, Set<Feature> features) {
        Map<String, Set<Policy.Kind>> byConditions = new LinkedHashMap<>();
        for (Policy.Kind kind : Policy.Kind.values()) {
            List<String> conditions = techniques.all().stream()
                    .map(Technique::coverage)
                    .filter(coverage -> coverage.metrics().contains(metric)
                            && coverage.policies().contains(kind)
                            && coverage.admits(features))
                    .map(coverage -> coverage.conditions().stream()
                            .map(Coverage.Condition::phrase)
                            .collect(Collectors.joining(" and ")))
                    .distinct()
                    .toList();
            if (!conditions.isEmpty()) {
                String text = conditions.contains("") ? "" : " if " + String.join(", or ", conditions);
                byConditions
                        .computeIfAbsent(text, key -> EnumSet.noneOf(Policy.Kind.class))
                        .add(kind);
            }
        }
        return byConditions.isEmpty()
                ? "none"
                : byConditions.entrySet().stream()
                        .map(group -> Declarations.policies(group.getValue()) + group.getKey())
                        .collect(Collectors.joining("; "));
    }
}
