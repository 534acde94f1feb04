package org.queuecheck.verify.check;

import java.util.List;

/**
 * Where the values of metrics come from. What the exact methods lack is always simulated.
 *
 * @param digits the working precision of the formula around them
 * @param freshStream whether to use the longer, independent simulation
 */
record Route(boolean analytic, int digits, boolean freshStream) {
    static final Route FIRST = new Route(false, 30, false);

    /** Tried in turn while the sides cannot be told apart. */
    static final List<Route> CLOSER =
            List.of(new Route(true, 40, true), new Route(true, 120, true), new Route(true, 360, true));

    /** The relative accuracy of the solver's Markov chains. */
    double accuracy() {
        return analytic ? 1e-8 : 1e-5;
    }

    /** The cost of an evaluation, relative to one at the lowest precision. */
    long cost() {
        return digits * (long) digits / FIRST.digits / FIRST.digits;
    }
}
