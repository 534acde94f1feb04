package org.queuecheck.analytic.evaluate;

import java.util.concurrent.CancellationException;

/** A limit on work, counted in evaluations of an integrand or a summand so that it ends the same way on every run. */
public final class Budget {
    private long left;

    public Budget(long evaluations) {
        left = evaluations;
    }

    /** Pays for some work, and tells whether it was within the limit. */
    public boolean spend(long evaluations) {
        // An exception, so that no value cut short by an interrupt is ever kept for others to use.
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        left -= evaluations;
        return left >= 0;
    }

    public long left() {
        return left;
    }
}
