package org.queuecheck.verify.check;

import java.util.List;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.verify.solve.Methods;

/**
 * Where the values of metrics come from. What the exact methods lack is always simulated.
 *
 * @param digits the working precision of the formula around them
 * @param stream which simulation to use: 0 for the first, and then longer, independent ones
 * @param encloses whether the integrals, sums, limits and derivatives of the claim are bounded, or only sampled
 */
record Route(boolean analytic, int digits, int stream, boolean encloses) {
    static final Route FIRST = new Route(false, 30, 0);

    /** A second witness for a violation, where one of the first two simulations could not tell. */
    static final Route THIRD_STREAM = new Route(true, 40, 2);

    /** Tried in turn while the sides cannot be told apart. */
    static final List<Route> CLOSER = List.of(new Route(true, 40, 1), new Route(true, 120, 1), new Route(true, 360, 1));

    private Route(boolean analytic, int digits, int stream) {
        this(analytic, digits, stream, false);
    }

    Route onStream(int other) {
        return new Route(analytic, digits, other, encloses);
    }

    Route enclosing() {
        return new Route(analytic, digits, stream, true);
    }

    RunPlan plan(RunPlan first) {
        return stream == 0
                ? first
                : Methods.confirming(first.withSeed(first.seed() + (stream - 1) * 0x9E3779B97F4A7C15L));
    }

    /** The relative accuracy of the solver's Markov chains. */
    double accuracy() {
        return analytic ? 1e-8 : 1e-5;
    }

    /** The cost of an evaluation, relative to one at the lowest precision. */
    long cost() {
        return digits * (long) digits / FIRST.digits / FIRST.digits;
    }
}
