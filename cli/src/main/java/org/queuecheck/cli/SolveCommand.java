package org.queuecheck.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.reports.Row;
import org.queuecheck.reports.SolveReport;
import org.queuecheck.verify.Methods;
import org.queuecheck.verify.Solution;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = {
            "Compute metrics of an M/G/1 queue.",
            "Options repeat or take comma lists, and numbers also take ranges such as 0.1..0.9:0.1. Every combination is computed."
        },
        footerHeading = "%nExample:%n",
        footer = "  queuecheck solve --policy srpt,ps --size 'exp(mean=1)' --load 0.8 --metric mean-response")
final class SolveCommand implements Callable<Integer> {
    private static final int MOST_CELLS = 1_000_000;

    /** A queue with its sizes as the user typed them. */
    private record Traffic(String typed, Queue queue) {}

    private record Cell(String policy, String size, Question question) {}

    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--policy",
            required = true,
            paramLabel = "P",
            description = "A policy; see 'queuecheck list policies'.")
    private List<String> policies = new ArrayList<>();

    @Option(
            names = "--size",
            paramLabel = "D",
            description = "A size law, such as 'exp(mean=1)'; see 'queuecheck list sizes'.")
    private List<String> sizes = new ArrayList<>();

    @Option(names = "--load", paramLabel = "L", description = "The load, between 0 and 1. A critical load needs none.")
    private List<String> loads = new ArrayList<>();

    @Option(
            names = "--metric",
            required = true,
            paramLabel = "M",
            description = "A metric; see 'queuecheck list metrics'.")
    private List<String> metrics = new ArrayList<>();

    @Option(names = "--x", paramLabel = "X", description = "A job size, for the metrics that take one.")
    private List<String> xs = new ArrayList<>();

    @Option(
            names = "--class",
            paramLabel = "C",
            description =
                    "A class of jobs, such as 'rate=0.1,size=exp(mean=4)'. Replaces --size and --load; the first has the highest priority.")
    private List<String> classes = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "auto (the default), analytic, numeric, simulation, or all, which fails if they disagree.")
    private String method = "auto";

    @Option(names = "--jobs", paramLabel = "N", description = "Jobs to simulate for each cell (default: 1e6).")
    private @Nullable String jobs;

    @Option(
            names = "--precision",
            paramLabel = "SHARE",
            description = "Simulate until the interval is within this share of the value, such as 1%%.")
    private @Nullable String precision;

    @Option(
            names = "--confidence",
            paramLabel = "LEVEL",
            description = "The confidence of simulated intervals (default: 0.95).")
    private @Nullable String confidence;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
    private String format = "text";

    @Mixin
    private RunOptions run = new RunOptions();

    @Override
    public Integer call() {
        CommandLine commandLine = requireNonNull(spec).commandLine();
        Format shown = Options.choice("--format", format, Format.class);
        Methods.Choice choice = Options.choice("--method", method, Methods.Choice.class);
        Methods methods = new Methods(plan());
        List<Cell> cells = cells();
        List<Solution> solutions = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        try (Progress progress = new Progress("Solving", cells.size())) {
            for (Cell cell : cells) {
                Solution solution = methods.solve(cell.question, choice);
                solutions.add(solution);
                solution.answers()
                        .forEach(each -> rows.add(new Row(
                                cell.policy,
                                cell.size,
                                !loads.isEmpty() || !classes.isEmpty(),
                                cell.question,
                                each.method(),
                                each.answer())));
                progress.step();
            }
        }
        SolveReport report = new SolveReport(rows);
        commandLine.getOut().print(shown == Format.JSON ? report.json() : report.text());
        commandLine.getOut().flush();
        List<String> disagreements = solutions.stream()
                .flatMap(solution -> solution.disagreement().stream())
                .toList();
        disagreements.forEach(disagreement -> commandLine.getErr().println("queuecheck: " + disagreement));
        return Exit.of(!disagreements.isEmpty(), !solutions.stream().allMatch(Solution::hasValue));
    }

    private RunPlan plan() {
        if (jobs != null && precision != null) {
            throw new BadInputException("--jobs and --precision both say when to stop; give one of them");
        }
        RunPlan plan = with(run.plan(), "--jobs", jobs, (base, text) -> base.withJobs(Options.whole(text)));
        plan = with(
                plan,
                "--precision",
                precision,
                (base, text) -> base.withPrecision(Rationals.toDouble(Rationals.parseShare(text))));
        return with(
                plan,
                "--confidence",
                confidence,
                (base, text) -> base.withConfidence(Rationals.toDouble(Rationals.parseShare(text))));
    }

    private static RunPlan with(
            RunPlan plan, String option, @Nullable String value, BiFunction<RunPlan, String, RunPlan> change) {
        return value == null ? plan : Options.one(option, value, text -> change.apply(plan, text));
    }

    private List<Cell> cells() {
        List<String> policyNames = Options.items("--policy", policies);
        List<Policy> parsedPolicies = Options.each("--policy", policyNames, Policy::parse);
        List<Metric> parsedMetrics = Options.each("--metric", Options.items("--metric", metrics), Metric::parse);
        List<BigFraction> parsedXs = Options.numbers("--x", xs, Question::requireX);
        if (!parsedXs.isEmpty()
                && parsedMetrics.stream().allMatch(metric -> metric.argument() == Metric.Argument.NONE)) {
            throw new BadInputException(
                    "--x: " + parsedMetrics.get(0) + " is not given for one job size; leave out --x");
        }
        List<Traffic> traffics = traffics(parsedMetrics.stream().anyMatch(Metric::needsLoad));
        if ((double) traffics.size() * policyNames.size() * parsedMetrics.size() * Math.max(1, parsedXs.size())
                > MOST_CELLS) {
            throw new BadInputException("the options make more than " + MOST_CELLS + " cells; use coarser ranges");
        }
        List<Cell> cells = new ArrayList<>();
        for (int p = 0; p < policyNames.size(); p++) {
            for (Traffic traffic : traffics) {
                for (Metric metric : parsedMetrics) {
                    for (Question question : questions(traffic.queue.under(parsedPolicies.get(p)), metric, parsedXs)) {
                        cells.add(new Cell(policyNames.get(p), traffic.typed, question));
                    }
                }
            }
        }
        return cells;
    }

    private List<Question> questions(Queue queue, Metric metric, List<BigFraction> parsedXs) {
        List<Question> overall = parsedXs.isEmpty() || metric.argument() == Metric.Argument.NONE
                ? List.of(BadInputException.at("--x", () -> Question.of(queue, metric)))
                : parsedXs.stream()
                        .map(x -> new Question(queue, metric, x, null))
                        .toList();
        int count = metric.isPerClass() ? classes.size() : 0;
        return overall.stream()
                .flatMap(question -> Stream.concat(
                        Stream.of(question), IntStream.rangeClosed(1, count).mapToObj(question::forClass)))
                .toList();
    }

    private List<Traffic> traffics(boolean needsLoad) {
        if (!classes.isEmpty()) {
            if (!sizes.isEmpty() || !loads.isEmpty()) {
                throw new BadInputException("--class replaces --size and --load; give one or the other");
            }
            List<JobClass> parsed = Options.each("--class", classes, JobClass::parse);
            return List.of(
                    new Traffic(String.join(";", classes), BadInputException.at("--class", () -> Queue.of(parsed))));
        }
        if (sizes.isEmpty() || (loads.isEmpty() && needsLoad)) {
            throw new BadInputException((sizes.isEmpty() ? "--size" : "--load")
                    + " is missing; give --size and --load, as in --size 'exp(mean=1)' --load 0.8, or --class");
        }
        List<BigFraction> parsedLoads =
                loads.isEmpty() ? List.of(BigFraction.ONE_HALF) : Options.numbers("--load", loads, Queue::requireLoad);
        return Options.items("--size", sizes).stream()
                .flatMap(typed -> {
                    SizeLaw law = Options.one("--size", typed, Sizes::parse);
                    return parsedLoads.stream().map(load -> new Traffic(typed, Queue.mg1(law, load)));
                })
                .toList();
    }
}
