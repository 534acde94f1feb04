package org.queuecheck.numeric.simulation;

import org.queuecheck.model.BadInputException;

/**
 * How long to simulate, and from which seed.
 *
 * @param jobs the run stops at the end of the busy cycle in which this many jobs are reached
 * @param precision the run stops earlier once the half-width is this share of the value; 0 for never
 */
public record RunPlan(long jobs, double precision, double confidence, long seed, int threads) {
    public static final long DEFAULT_SEED = 1;

    /** The longest run that a precision can ask for. */
    private static final long MOST_JOBS_FOR_PRECISION = 1_000_000_000;

    public RunPlan {
        if (jobs < 1) {
            throw new BadInputException("the number of jobs is " + jobs + " but must be 1 or more");
        }
        if (!(precision >= 0 && precision < 1)) {
            throw new BadInputException(
                    "the precision is " + precision + " but must be between 0 and 1, such as 0.01 or 1%");
        }
        if (!(confidence > 0 && confidence < 1)) {
            throw new BadInputException(
                    "the confidence is " + confidence + " but must be between 0 and 1, such as 0.99");
        }
        if (threads < 1 || threads > 1024) {
            throw new BadInputException("the number of threads is " + threads + " but must be from 1 to 1024");
        }
    }

    /** A million jobs and 95% intervals, on all cores. */
    public static RunPlan standard() {
        return new RunPlan(
                1_000_000, 0, 0.95, DEFAULT_SEED, Runtime.getRuntime().availableProcessors());
    }

    public RunPlan withJobs(long count) {
        return new RunPlan(count, 0, confidence, seed, threads);
    }

    public RunPlan withPrecision(double share) {
        if (share == 0) {
            throw new BadInputException("the precision is 0 but must be positive, such as 0.01 or 1%");
        }
        return new RunPlan(MOST_JOBS_FOR_PRECISION, share, confidence, seed, threads);
    }

    public RunPlan withConfidence(double level) {
        return new RunPlan(jobs, precision, level, seed, threads);
    }

    public RunPlan withSeed(long value) {
        return new RunPlan(jobs, precision, confidence, value, threads);
    }

    public RunPlan withThreads(int count) {
        return new RunPlan(jobs, precision, confidence, seed, count);
    }
}
