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
    MEAN_PREEMPTIONS(Argument.NONE, false, "mean number of times that a job is stopped for another"),
    MAX_SLOWDOWN(Argument.NONE, false, "the highest mean slowdown of a size that can occur"),
    WORST_SIZE(Argument.NONE, false, "the size with that slowdown"),
    FIRST_UNFAIR_SIZE(Argument.NONE, false, "the least size whose mean slowdown exceeds 1/(1-rho)"),
    UNFAIR_FRACTION(Argument.NONE, false, "the share of jobs whose size is treated so"),
    CRITICAL_LOAD(Argument.NONE, false, "the least load at which some size is treated so"),
    CRITICAL_LOAD_TAIL(Argument.NONE, false, "the same for the largest sizes alone"),
    RAQFM_MEAN(Argument.OPTIONAL_SIZE, true, "mean discrimination E[D]: service granted less service warranted"),
    RAQFM_UNFAIRNESS(Argument.OPTIONAL_SIZE, true, "resource-allocation unfairness, E[D^2]"),
    RAQFM_ABS(Argument.OPTIONAL_SIZE, true, "mean absolute discrimination, E[abs(D)]"),
    LONG_JOB_OWN(
            Argument.MEAN_SIZE,
            false,
            "mean D that a job gains in an exponential service of mean x, begun with one job waiting"),
    LONG_JOB_OTHER(Argument.MEAN_SIZE, false, "mean D that the waiting job gains meanwhile"),
    PATH_SUM_MIN(Argument.NONE, true, "the least sum of D over the jobs of a generated arrival pattern"),
    PATH_SUM_MAX(Argument.NONE, true, "the greatest such sum"),
    PATH_GROWTH_MIN(
            Argument.NONE, false, "the least change in a job's D on those patterns when it alone is made larger"),
    DF_MEAN(Argument.NONE, false, "mean discrimination frequency: times a job is overtaken or waits for a larger one"),
    DF_VAR(Argument.NONE, false, "its variance"),
    DF_CV(Argument.NONE, false, "its standard deviation over its mean"),
    DF_MAX(Argument.NONE, false, "its maximum in a run, which grows with the run");

    /** What x means to a metric. */
    public enum Argument {
        NONE,
        OPTIONAL_SIZE,
        /** A number of jobs, which must be given. */
        COUNT,
        /** The mean size of one long job, which must be given. */
        MEAN_SIZE;

        public boolean isRequired() {
            return this == COUNT || this == MEAN_SIZE;
        }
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

    /** Whether the metric compares each size's slowdown with the fair one. */
    public boolean isAboutFairness() {
        return compareTo(MAX_SLOWDOWN) >= 0 && compareTo(CRITICAL_LOAD_TAIL) <= 0;
    }

    /** Whether the metric is a moment of the resource-allocation discrimination. */
    public boolean isRaqfm() {
        return this == RAQFM_MEAN || this == RAQFM_UNFAIRNESS || this == RAQFM_ABS;
    }

    /** Whether the metric is an extreme over generated arrival patterns, and not a steady-state quantity. */
    public boolean isOnPaths() {
        return this == PATH_SUM_MIN || this == PATH_SUM_MAX || this == PATH_GROWTH_MIN;
    }

    /** Whether the metric is a statistic of the discrimination frequency. */
    public boolean isFrequency() {
        return this == DF_MEAN || this == DF_VAR || this == DF_CV || this == DF_MAX;
    }

    /** The power of time in the metric's unit. Sizes and discriminations are work, and a slowdown has no unit. */
    public int timePower() {
        return switch (this) {
            case MEAN_RESPONSE, MEAN_WAIT, MEAN_BUSY_PERIOD -> 1;
            case VAR_RESPONSE -> 2;
            default -> 0;
        };
    }

    /** A critical load is the same whatever load the queue is given. */
    public boolean needsLoad() {
        return this != CRITICAL_LOAD && this != CRITICAL_LOAD_TAIL;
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
