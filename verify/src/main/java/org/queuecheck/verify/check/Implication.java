package org.queuecheck.verify.check;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.verify.check.Reading.Status;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Statement;

/**
 * Reads a statement under its assumption, at one instance. A tie satisfies {@code <=}, though it may hide a difference.
 * So a counterexample or a witness, which decides a claim alone, may not rest on one.
 */
record Implication(Claim claim, Comparisons reader) {
    private static final String IN_DOUBT = "there is no telling whether the assumption is met";

    /** For an instance that misses the assumption, the margin is that of the assumption. */
    Reading read(Route route) {
        if (claim.assumption().isEmpty()) {
            return stated();
        }
        Statement assumption = claim.assumption().orElseThrow();
        Reading assumed = reader.read(assumption.condition(), BigFraction.ZERO);
        if (!assumed.isTrue() && !assumed.isOpen()) {
            return missed(assumed);
        }
        if (assumed.isOpen() && !route.analytic()) {
            // A closer look follows, and may settle it.
            return unsure(assumed);
        }
        Reading stated = stated();
        if (stated.is(Status.FALSE) || isWitness(stated)) {
            if (assumed.isTrue() && isSure(assumption, BigFraction.ZERO)) {
                return stated;
            }
            return stated.isTrue() ? unsure(assumed) : Reading.without(Status.SUSPECT, IN_DOUBT);
        }
        if (assumed.isTrue()) {
            return stated;
        }
        // An instance on the edge of the assumption can be spared, unless it might be the one witness.
        return assumed.is(Status.TIED) && claim.exists().isEmpty() ? missed(assumed) : unsure(assumed);
    }

    private Reading stated() {
        Reading stated = reader.read(claim.statement().condition(), claim.tolerance());
        return isWitness(stated) && !isSure(claim.statement(), claim.tolerance())
                ? Reading.without(Status.TIED, "the sides overlap, which makes no witness")
                : stated;
    }

    private boolean isWitness(Reading stated) {
        return stated.isTrue() && !claim.exists().isEmpty();
    }

    /** The negation of a tie is strict, and false only if the sides are shown equal. */
    private boolean isSure(Statement met, BigFraction tolerance) {
        return reader.read(met.negation(), tolerance.negate()).is(Status.FALSE);
    }

    private static Reading missed(Reading assumed) {
        return new Reading(Status.EXCLUDED, -Math.abs(assumed.margin()), 0, "the assumption is not met", List.of());
    }

    private static Reading unsure(Reading assumed) {
        return new Reading(Status.UNSURE, -Math.abs(assumed.margin()), 0, IN_DOUBT, List.of());
    }
}
