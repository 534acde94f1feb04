package org.queuecheck.verify.check;

import java.util.function.Supplier;
import org.queuecheck.analytic.evaluate.Calculus;
import org.queuecheck.verify.check.Reading.Status;
import org.queuecheck.verify.claim.Claim;

/**
 * Samples give the integrals, sums, limits and derivatives of a claim quickly, but can miss a narrow feature. So a
 * counterexample or a witness is read again with enclosures, and so are the first readings of any kind.
 */
final class SampleAudit {
    private static final int SPOT_CHECKS = 2;
    private static final int MOST_FAILED_RESCUES = 2;
    private static final String UNBOUNDED =
            "samples stand in for an integral, sum, limit or derivative that could not be bounded";

    private final boolean sampled;
    private final boolean seeksWitness;
    private int spotChecks;
    private int failedRescues;
    private boolean misled;

    SampleAudit(Claim claim) {
        sampled = claim.parts().anyMatch(Calculus::isCalledBy);
        seeksWitness = !claim.exists().isEmpty();
    }

    /** Once samples have been caught out, every reading needs enclosures. */
    boolean wereSamplesMisled() {
        return misled;
    }

    boolean isDecisive(Reading reading) {
        return reading.is(Status.FALSE) || (seeksWitness && reading.isTrue());
    }

    /** The reading that is to be believed. */
    Reading of(Reading bySamples, Supplier<Reading> enclosing) {
        if (!sampled || misled) {
            return bySamples;
        }
        if (!isSettled(bySamples)) {
            return bySamples.is(Status.UNSURE) ? rescue(bySamples, enclosing) : bySamples;
        }
        if (!isDecisive(bySamples) && spotChecks++ >= SPOT_CHECKS) {
            return bySamples;
        }
        Reading enclosed = enclosing.get();
        if (!isSettled(enclosed)) {
            return isDecisive(bySamples)
                    ? Reading.without(bySamples.isTrue() ? Status.UNSURE : Status.SUSPECT, UNBOUNDED)
                    : bySamples;
        }
        misled = enclosed.status() != bySamples.status();
        return misled || isDecisive(enclosed) ? enclosed : bySamples;
    }

    /** Enclosures may settle what samples could not. They are costly, so they are given up if they fail too. */
    private Reading rescue(Reading unsure, Supplier<Reading> enclosing) {
        if (failedRescues >= MOST_FAILED_RESCUES) {
            return unsure;
        }
        Reading enclosed = enclosing.get();
        failedRescues += isSettled(enclosed) ? 0 : 1;
        return isSettled(enclosed) ? enclosed : unsure;
    }

    private static boolean isSettled(Reading reading) {
        return !reading.isOpen() && !reading.is(Status.UNDEFINED);
    }
}
