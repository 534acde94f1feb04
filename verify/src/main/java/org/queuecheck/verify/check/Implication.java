package org.queuecheck.verify.check;

import java.util.List;
import java.util.function.BiFunction;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Statement;

/**
 * Reads a statement under its assumption, which may be met, missed, or too close to tell. While it is too close to
 * tell, a violation is no counterexample, and cannot be dismissed either.
 */
final class Implication {
    private static final String IN_DOUBT = "there is no telling whether the assumption is met";
    private static final Reading SUSPECT = Reading.without(Reading.Status.SUSPECT, IN_DOUBT);

    private Implication() {}

    /**
     * For an instance that misses the assumption, the margin is that of the assumption.
     *
     * @param reader reads a condition at the instance, within a tolerance
     */
    static Reading read(Claim claim, Route route, BiFunction<Statement.Condition, BigFraction, Reading> reader) {
        if (claim.assumption().isEmpty()) {
            return reader.apply(claim.statement().condition(), claim.tolerance());
        }
        Statement assumption = claim.assumption().orElseThrow();
        Reading assumed = reader.apply(assumption.condition(), BigFraction.ZERO);
        if (!assumed.isTrue() && !assumed.isOpen()) {
            return missed(assumed);
        }
        if (assumed.isOpen() && !route.analytic()) {
            // A closer look follows, and may settle it.
            return unsure(assumed);
        }
        Reading stated = reader.apply(claim.statement().condition(), claim.tolerance());
        if (stated.status() == Reading.Status.FALSE) {
            // A tie satisfies <=, though it may hide a difference. It refutes > only if the sides are shown equal.
            boolean met = assumed.isTrue()
                    && reader.apply(assumption.negation(), BigFraction.ZERO).status() == Reading.Status.FALSE;
            return met ? stated : SUSPECT;
        }
        if (assumed.isTrue()) {
            return stated;
        }
        // An instance on the edge of the assumption can be spared, unless it might be the one witness.
        return assumed.status() == Reading.Status.TIED && claim.exists().isEmpty() ? missed(assumed) : unsure(assumed);
    }

    private static Reading missed(Reading assumed) {
        return new Reading(
                Reading.Status.EXCLUDED, -Math.abs(assumed.margin()), 0, "the assumption is not met", List.of());
    }

    private static Reading unsure(Reading assumed) {
        return new Reading(Reading.Status.UNSURE, -Math.abs(assumed.margin()), 0, IN_DOUBT, List.of());
    }
}
