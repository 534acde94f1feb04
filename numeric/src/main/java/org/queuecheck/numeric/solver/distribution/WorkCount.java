package org.queuecheck.numeric.solver.distribution;

import org.queuecheck.numeric.solver.quadrature.Unresolvable;

/** Counts work, in terms of a transform: each is a complex exponential with a short series. */
final class WorkCount {
    /** Past this a question is declined. */
    private static final long MOST = 100_000_000;

    /** The cost of cutting the sizes at a point. */
    static final int CUT = 150;

    private long spent;

    void spend(long terms) {
        spent += terms;
        if (spent > MOST) {
            throw new Unresolvable("the distribution takes too much work for these sizes; round them, or simulate");
        }
    }

    long spent() {
        return spent;
    }
}
