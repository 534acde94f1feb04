package org.queuecheck.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.verify.grid.Setting;
import org.queuecheck.verify.grid.Settings;
import picocli.CommandLine.Option;

/** The options of {@code solve} that tables and figures in claim files take as keys. */
final class GridOptions {
    @Option(names = "--policy", paramLabel = "P", description = "A policy; see 'queuecheck list policies'.")
    private List<String> policies = new ArrayList<>();

    @Option(
            names = "--size",
            paramLabel = "D",
            description = "A size law, such as 'exp(mean=1)'; see 'queuecheck list sizes'.")
    private List<String> sizes = new ArrayList<>();

    @Option(
            names = "--load",
            paramLabel = "L",
            description =
                    "The share of the servers' capacity that the jobs need, between 0 and 1. A critical load needs none.")
    private List<String> loads = new ArrayList<>();

    @Option(names = "--metric", paramLabel = "M", description = "A metric; see 'queuecheck list metrics'.")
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
            names = "--for-class",
            paramLabel = "K",
            description = "Show only these classes: all (every job together), 1, 2 and so on.")
    private List<String> shownClasses = new ArrayList<>();

    @Option(names = "--servers", paramLabel = "N", description = "The number of servers (default: 1).")
    private List<String> servers = new ArrayList<>();

    @Option(names = "--speed", paramLabel = "S", description = "The speed of each server (default: 1).")
    private List<String> speeds = new ArrayList<>();

    @Option(
            names = "--pooled",
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "false,true",
            description = "Busy servers share the speed of the idle ones.")
    private List<String> pooled = new ArrayList<>();

    @Option(
            names = "--arrivals",
            paramLabel = "D",
            description =
                    "The shape of the gaps between arrivals, as a size law; it is scaled to the load (default: Poisson arrivals).")
    private List<String> arrivals = new ArrayList<>();

    @Option(
            names = "--let",
            paramLabel = "NAME=VALUES",
            description = "A parameter that sizes, classes and --x may use in formulas, such as ratio=1..10:1.")
    private List<String> parameters = new ArrayList<>();

    @Option(
            names = "--variant",
            paramLabel = "V",
            description =
                    "A labelled change to the other options, such as 'two servers: servers=2,speed=1/2'. Each variant is computed.")
    private List<String> variants = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description =
                    "auto (the default), analytic, numeric, simulation, approximation, or all, which fails if they disagree.")
    private @Nullable String method;

    @Option(
            names = "--relative-to",
            paramLabel = "P",
            description = "Divide each value by the same metric under this policy.")
    private List<String> baselines = new ArrayList<>();

    @Option(
            names = "--accuracy",
            paramLabel = "SHARE",
            description = "The relative accuracy wanted of the Markov chains for RAQFM (default: 1e-8).")
    private @Nullable String accuracy;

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

    @Option(
            names = "--simulate",
            paramLabel = "N",
            description = "Also simulate each curve at N places on the horizontal axis.")
    private @Nullable String simulate;

    @Option(
            names = "--rows",
            paramLabel = "DIM",
            description =
                    "What runs down a table or along a figure: load, policy, size, metric, x, class, method, a parameter, and so on.")
    private List<String> rows = new ArrayList<>();

    @Option(names = "--columns", paramLabel = "DIM", description = "What runs across a table, or tells curves apart.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--digits", paramLabel = "N", description = "The most significant digits in a table (default: 5).")
    private @Nullable String digits;

    @Option(
            names = "--printed",
            paramLabel = "NUMBERS",
            description = "Published figures to show under a table's values, in reading order.")
    private List<String> printed = new ArrayList<>();

    @Option(
            names = "--log",
            paramLabel = "AXES",
            description = "The logarithmic axes: x, y, xy or none (default: as the values need).")
    private List<String> logarithmic = new ArrayList<>();

    @Option(names = "--x-label", paramLabel = "TEXT", description = "The label of the horizontal axis.")
    private @Nullable String xLabel;

    @Option(names = "--y-label", paramLabel = "TEXT", description = "The label of the vertical axis.")
    private @Nullable String yLabel;

    Settings settings() {
        Map<Setting, List<String>> values = new EnumMap<>(Setting.class);
        values.put(Setting.POLICY, policies);
        values.put(Setting.SIZE, sizes);
        values.put(Setting.LOAD, loads);
        values.put(Setting.METRIC, metrics);
        values.put(Setting.X, xs);
        values.put(Setting.CLASS, classes);
        values.put(Setting.FOR_CLASS, shownClasses);
        values.put(Setting.SERVERS, servers);
        values.put(Setting.SPEED, speeds);
        values.put(Setting.POOLED, pooled);
        values.put(Setting.ARRIVALS, arrivals);
        values.put(Setting.LET, parameters);
        values.put(Setting.VARIANT, variants);
        values.put(Setting.METHOD, Stream.ofNullable(method).toList());
        values.put(Setting.JOBS, Stream.ofNullable(jobs).toList());
        values.put(Setting.PRECISION, Stream.ofNullable(precision).toList());
        values.put(Setting.CONFIDENCE, Stream.ofNullable(confidence).toList());
        values.put(Setting.SIMULATE, Stream.ofNullable(simulate).toList());
        values.put(Setting.RELATIVE_TO, baselines);
        values.put(Setting.ACCURACY, Stream.ofNullable(accuracy).toList());
        values.put(Setting.ROWS, rows);
        values.put(Setting.COLUMNS, columns);
        values.put(Setting.DIGITS, Stream.ofNullable(digits).toList());
        values.put(Setting.PRINTED, printed);
        values.put(Setting.LOG, logarithmic);
        values.put(Setting.X_LABEL, Stream.ofNullable(xLabel).toList());
        values.put(Setting.Y_LABEL, Stream.ofNullable(yLabel).toList());
        return Settings.ofOptions(values);
    }
}
