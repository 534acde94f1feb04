package org.queuecheck.analytic.symbolic;

import java.util.Optional;
import java.util.function.Supplier;

/** A step of a proof does not apply, or the work allowed is used up. That shows nothing about the statement. */
public final class Declined extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Declined(String cause) {
        super(cause, null, false, false);
    }

    public static void unless(boolean applies, String cause) {
        if (!applies) {
            throw new Declined(cause);
        }
    }

    /** What a step gives, or nothing if it declines. */
    public static <T> Optional<T> orEmpty(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (Declined doesNotApply) {
            return Optional.empty();
        }
    }
}
