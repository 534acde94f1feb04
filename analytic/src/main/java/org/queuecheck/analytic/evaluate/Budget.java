package org.queuecheck.analytic.evaluate;

/** A limit on work, counted in evaluations of an integrand or a summand so that it ends the same way on every run. */
public final class Budget {
    private long left;

    public Budget(long evaluations) {
        left = evaluations;
    }

    /** Pays for some work, and tells whether it was within the limit. */
    public boolean spend(long evaluations) {
        left -= evaluations;
        return left >= 0;
    }

    public long left() {
        return left;
    }
}
