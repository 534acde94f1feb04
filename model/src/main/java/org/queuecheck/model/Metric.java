package org.queuecheck.model;

import org.queuecheck.model.text.Names;

/** A steady-state quantity of a queue. */
public enum Metric {
    MEAN_RESPONSE(Argument.OPTIONAL_SIZE, true, "mean time from arrival to departure, E[T]"),
    MEAN_WAIT(Argument.OPTIONAL_SIZE, true, "mean time until first service, E[W]"),
    MEAN_SLOWDOWN(Argument.OPTIONAL_SIZE, false, "mean response time per unit of size, E[T/X]"),
    MEAN_NUMBER(Argument.NONE, false, "time-average number of jobs present, E[N]"),
    VAR_RESPONSE(Argument.NONE, false, "variance of the response time, Var[T]"),
    MEAN_BUSY_PERIOD(
            Argument.OPTIONAL_SIZE, false, "mean length of a busy period, or of one started by a job of size x"),
    NUMBER_TAIL(Argument.COUNT, false, "share of time with x or more jobs present, P(N >= x)"),
    MEAN_PREEMPTIONS(Argument.NONE, false, "mean number of times that a job is stopped for another");

    /** What x means to a metric. */
    public enum Argument {
        NONE,
        OPTIONAL_SIZE,
        /** A number of jobs, which must be given. */
        COUNT
    }

    private final Argument argument;
    private final boolean perClass;
    private final String description;

    Metric(Argument argument, boolean perClass, String description) {
        this.argument = argument;
        this.perClass = perClass;
        this.description = description;
    }

    public static Metric parse(String text) {
        return Names.parse("metric", text, Metric.class);
    }

    public Argument argument() {
        return argument;
    }

    /** Whether the metric is also given for each class. */
    public boolean isPerClass() {
        return perClass;
    }

    public String description() {
        return description;
    }

    /** The name of the metric's function in formulas. */
    public String function() {
        return toString().replace('-', '_');
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
