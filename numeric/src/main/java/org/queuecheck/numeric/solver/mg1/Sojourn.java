package org.queuecheck.numeric.solver.mg1;

import java.util.function.IntToDoubleFunction;
import org.queuecheck.numeric.solver.quadrature.SizeGrid;

/**
 * A job's mean time in the system under each policy, in two parts. Below, a and b are the shares of time left by the
 * jobs that go first, without and with the job's equals; they differ only at an atom.
 *
 * @param waiting until first service
 * @param residence from first service to departure
 */
record Sojourn(Delay waiting, Delay residence) {
    private static final Delay UNINTERRUPTED = Delay.perUnit(i -> 1);

    Delay response() {
        return waiting.plus(residence);
    }

    /** For LRPT the whole stay is given as residence: its wait has no such formula. */
    static Sojourn of(Workload load, int jobClass) {
        return switch (Precedence.of(load.queue.policy())) {
            case BLIND -> {
                double wait = residual(load) / load.idle;
                yield new Sojourn(Delay.fixed(i -> wait), UNINTERRUPTED);
            }
            case SMALLER -> smallerFirst(load);
            case LARGER -> largerFirst(load);
            case SYMMETRIC -> new Sojourn(Delay.NONE, Delay.perUnit(i -> 1 / load.idle));
            case YOUNGER -> {
                double[] left = load.leftByCapped();
                double[] squares = load.squaresCapped();
                yield new Sojourn(
                        Delay.NONE, Delay.perUnit(i -> (1 + load.rate * squares[i] / (2 * left[i])) / left[i]));
            }
            case LESS_REMAINING -> shortestRemaining(load);
            case MORE_REMAINING -> {
                double work = residual(load) / load.idle;
                yield new Sojourn(Delay.NONE, new Delay(i -> work / load.idle, i -> 1 / load.idle));
            }
            case HIGHER_CLASS -> byClass(load, jobClass);
            case LOWER_RANK, UNSOLVED ->
                throw new IllegalArgumentException(load.queue.policy() + " has no formula of its own");
        };
    }

    /** The mean work that an arrival finds in service, lambda E[X^2] / 2. */
    private static double residual(Workload load) {
        return load.rate * load.moment(2) / 2;
    }

    private static Sojourn smallerFirst(Workload load) {
        double[] a = load.leftBySmaller(false);
        double[] b = load.leftBySmaller(true);
        return load.queue.policy().isPreemptive()
                ? new Sojourn(Delay.perUnit(waitFor(load, load.squaresBelow(), a, b)), Delay.perUnit(i -> 1 / a[i]))
                : uninterrupted(residual(load), a, b);
    }

    private static Sojourn largerFirst(Workload load) {
        double[] a = load.leftByLarger(false);
        double[] b = load.leftByLarger(true);
        if (!load.queue.policy().isPreemptive()) {
            return uninterrupted(residual(load), a, b);
        }
        double[] squares = load.queue.sizes().hasMoment(2)
                ? load.grid.above(load.terms(2, k -> true), false, true)
                : load.grid.of(i -> Double.POSITIVE_INFINITY);
        return new Sojourn(Delay.fixed(waitFor(load, squares, a, b)), Delay.perUnit(i -> 1 / a[i]));
    }

    private static Sojourn uninterrupted(double residual, double[] a, double[] b) {
        return new Sojourn(Delay.fixed(i -> residual / (a[i] * b[i])), UNINTERRUPTED);
    }

    private static IntToDoubleFunction waitFor(Workload load, double[] squares, double[] a, double[] b) {
        return i -> load.rate * squares[i] / (2 * a[i] * b[i]);
    }

    /** The residence is x plus the integral over (0, x) of rho(t) / (1 - rho(t)). */
    private static Sojourn shortestRemaining(Workload load) {
        SizeGrid grid = load.grid;
        double[] b = load.leftBySmaller(true);
        double[] smaller = grid.workBelow(false, true);
        double[] interrupted = grid.below(grid.overLogSize(i -> load.rate * smaller[i] / b[i]), true, true);
        return new Sojourn(
                Delay.perUnit(waitFor(load, load.squaresCapped(), load.leftBySmaller(false), b)),
                Delay.perUnit(i -> 1 + interrupted[i]));
    }

    private static Sojourn byClass(Workload load, int jobClass) {
        boolean preemptive = load.queue.policy().isPreemptive();
        double a = load.idle + load.rate * load.moment(1, k -> k >= jobClass);
        double b = load.idle + load.rate * load.moment(1, k -> k > jobClass);
        double wait = load.rate * load.moment(2, k -> k <= jobClass || !preemptive) / (2 * a * b);
        return new Sojourn(Delay.fixed(i -> wait), preemptive ? Delay.perUnit(i -> 1 / a) : UNINTERRUPTED);
    }
}
