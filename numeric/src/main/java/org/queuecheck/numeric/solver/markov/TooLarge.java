package org.queuecheck.numeric.solver.markov;

import java.util.Locale;
import org.queuecheck.model.text.Rationals;

/** A model needs more memory or work than the solver allows itself. */
public final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private TooLarge(String message) {
        super(message, null, false, false);
    }

    /** Refuses a need above the limit, or one that is NaN. */
    public static void unless(double needed, double limit, String unit) {
        if (!(needed <= limit)) {
            throw new TooLarge(String.format(
                    Locale.ROOT,
                    "the model is too large: it needs %s %s or more, and the limit is %s",
                    Rationals.format(Rationals.round(Math.min(needed, 1e300), 3)),
                    unit,
                    Rationals.format(Rationals.round(limit, 3))));
        }
    }
}
