package org.queuecheck.numeric.solver.mg1;

/**
 * The time for which earlier jobs hold up a job: a busy period of the later jobs that go before it, started by the work
 * that it finds. An earlier job brings that work in pieces, of which the first may go before the job from its arrival on.
 * Squares and cubes are means for one job, times the arrival rate.
 *
 * @param earlierLeft the share of time that the first pieces of earlier jobs leave
 * @param laterLeft the share that later jobs leave
 * @param squares of all pieces of an earlier job
 * @param firstSquares of its first piece alone
 * @param laterSquares of what a later job brings
 */
public record Holdup(
        double earlierLeft, double laterLeft, double squares, double cubes, double firstSquares, double laterSquares) {
    public double mean() {
        return squares / (2 * earlierLeft * laterLeft);
    }

    /** The first pieces are found as a workload is, and the others as a residual service. */
    public double variance() {
        double work = squares / (2 * earlierLeft);
        double ofWork = (cubes / 3 + work * (firstSquares - squares / 2)) / earlierLeft;
        return ofWork / (laterLeft * laterLeft) + work * spread(laterSquares, laterLeft);
    }

    /** The variance of a busy period for each unit of the work that starts it. */
    public static double spread(double squares, double timeLeft) {
        return squares / (timeLeft * timeLeft * timeLeft);
    }
}
