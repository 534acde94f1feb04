package org.queuecheck.verify.check;

import org.queuecheck.verify.grid.Sweep;

/** How one entry of a run bears on the exit code. */
public enum Standing {
    PASSED,
    /** A verdict is unexpected, or the methods disagree. */
    FAILED,
    UNDECIDED;

    public static Standing of(Finding finding) {
        return of(finding.isUnexpected() || !finding.disagreements().isEmpty(), finding.verdict() == Verdict.UNDECIDED);
    }

    public static Standing of(Classifier.Table table) {
        return of(false, table.entries().stream().anyMatch(entry -> entry.kind() == Classifier.Kind.UNDECIDED));
    }

    public static Standing of(Sweep sweep) {
        return of(!sweep.disagreements().isEmpty(), !sweep.isComplete());
    }

    private static Standing of(boolean failed, boolean undecided) {
        return failed ? FAILED : undecided ? UNDECIDED : PASSED;
    }
}
