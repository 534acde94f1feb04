package org.queuecheck.verify.audit;

import java.util.List;
import java.util.function.Consumer;
import org.queuecheck.verify.check.Effort;
import org.queuecheck.verify.check.Explanation;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.check.Verifier;
import org.queuecheck.verify.claim.Claim;

/** Checks claims whose verdicts are known under many seeds, at quick effort. */
record FalseAlarms(int verdicts, int unexpected, int undecided) {
    static FalseAlarms measure(List<Claim> claims, int firstSeed, int lastSeed, Consumer<String> log) {
        FalseAlarms total = new FalseAlarms(0, 0, 0);
        for (int seed = firstSeed; seed <= lastSeed; seed++) {
            Verifier verifier = new Verifier(Effort.QUICK, seed, 1);
            for (Finding finding : verifier.verify(claims, unused -> {})) {
                int unexpected =
                        finding.isUnexpected() || !finding.disagreements().isEmpty() ? 1 : 0;
                int undecided = finding.verdict() == Verdict.UNDECIDED ? 1 : 0;
                total = new FalseAlarms(total.verdicts + 1, total.unexpected + unexpected, total.undecided + undecided);
                if (unexpected + undecided > 0) {
                    log.accept(Explanation.of(finding, verifier));
                }
            }
            log.accept("seeds " + firstSeed + " to " + seed + ": " + total);
        }
        return total;
    }

    boolean meetsTarget() {
        return verdicts > 0 && unexpected + undecided == 0;
    }
}
