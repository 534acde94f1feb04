package org.queuecheck.verify.check;

import java.util.function.Supplier;
import org.queuecheck.analytic.evaluate.Calculus;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.verify.check.Reading.Status;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Measure;
import org.queuecheck.verify.claim.Setup;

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

    /** Enclosures too fall back on samples of a metric, and expect jumps and kinks only where the size law has them. */
    private final boolean rough;

    private final boolean seeksWitness;
    private int spotChecks;
    private int failedRescues;
    private boolean misled;

    SampleAudit(Claim claim) {
        sampled = claim.parts().anyMatch(Calculus::isCalledBy);
        rough = claim.parts().anyMatch(SampleAudit::samplesARoughMetric);
        seeksWitness = !claim.exists().isEmpty();
    }

    private static boolean samplesARoughMetric(Formula part) {
        if (!Calculus.isCalledBy(part) || (part.calls(Builtin.SUM) && isFinite(part.operand(3)))) {
            return false;
        }
        // An inner variable may run up to this one, so any such metric in the body counts.
        return part.operand(0)
                .parts()
                .flatMap(each -> Measure.calledBy(each).stream())
                .anyMatch(Measure::isRough);
    }

    /** Whether it is made of numbers and parameters alone. */
    private static boolean isFinite(Formula limit) {
        return limit.parts()
                .allMatch(part -> part instanceof Formula.Constant
                        || (part instanceof Formula.Operation && !part.is(Operator.DIVIDE) && !part.is(Operator.POWER))
                        || (part instanceof Formula.Name name && name.name().startsWith(Setup.symbol(""))));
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
        if (rough) {
            return isDecisive(bySamples) ? doubted(bySamples) : bySamples;
        }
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
            return isDecisive(bySamples) ? doubted(bySamples) : bySamples;
        }
        misled = enclosed.status() != bySamples.status();
        return misled || isDecisive(enclosed) ? enclosed : bySamples;
    }

    private static Reading doubted(Reading decisive) {
        return Reading.without(decisive.isTrue() ? Status.UNSURE : Status.SUSPECT, UNBOUNDED);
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
