package org.queuecheck.reports.verdict;

import java.util.Optional;
import org.queuecheck.reports.notation.Decimals;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Verdict;

/** What every report says of a verdict that rests on simulation. */
public final class Simulated {
    private Simulated() {}

    /** The words that go beside the verdict. */
    public static Optional<String> of(Finding finding) {
        return finding.coverage().simulatedTo().stream()
                .mapToObj(share -> finding.verdict() == Verdict.HOLDS
                        ? "simulated, to within " + Decimals.percent(share)
                        : "simulated")
                .findFirst();
    }

    /** How closely the sides agree, if they could not be told apart somewhere. */
    public static Optional<String> overlap(Finding finding) {
        return finding.resolution().stream()
                .mapToObj(share -> "where the simulated sides overlap, a violation of up to "
                        + Decimals.plain(100 * share, 2) + "% remains possible")
                .findFirst();
    }
}
