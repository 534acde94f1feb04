package org.queuecheck.verify.check;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Remark;

/** All that a run of the verifier has to report. */
public record Results(Verifier verifier, List<Finding> findings, List<Classifier.Table> tables, List<Remark> remarks) {
    /** Whether a verdict is unexpected, or the methods disagree. */
    public boolean hasFailure() {
        return findings.stream()
                .anyMatch(finding ->
                        finding.isUnexpected() || !finding.disagreements().isEmpty());
    }

    public boolean hasUndecided() {
        return findings.stream().anyMatch(finding -> finding.verdict() == Verdict.UNDECIDED)
                || tables.stream()
                        .flatMap(table -> table.entries().stream())
                        .anyMatch(entry -> entry.kind() == Classifier.Kind.UNDECIDED);
    }

    /** The papers and files, in order. */
    public List<Claim.Origin> origins() {
        return Stream.of(
                        findings.stream().map(finding -> finding.claim().origin()),
                        tables.stream().map(table -> table.request().origin()),
                        remarks.stream().map(Remark::origin))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }
}
