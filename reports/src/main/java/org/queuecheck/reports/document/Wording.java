package org.queuecheck.reports.document;

import java.util.List;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.Version;
import org.queuecheck.reports.notation.Labels;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.verdict.Simulated;
import org.queuecheck.verify.check.Derivations;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.check.Verifier;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Exhibit;

/** The words that the page and the document share. */
final class Wording {
    private Wording() {}

    /** Users' text is shown as it is. Ours has its mathematics typeset. */
    static Phrase text(Claim.Origin origin, String text) {
        return origin.isPaper() ? Phrase.prose(text) : Phrase.words(text);
    }

    static String title(Claim.Origin origin) {
        return origin.isPaper() ? origin.title().replaceFirst("\"(.*)\"", "“$1”") : origin.name();
    }

    static String run(Verifier verifier) {
        return "queuecheck " + Version.NUMBER + ", " + Names.of(verifier.effort()) + " effort, seed " + verifier.seed();
    }

    /** The verdict, and how it stands to the expectation where that is worth saying. */
    static String verdict(Finding finding) {
        return Names.of(finding.verdict())
                + Simulated.of(finding).map(how -> ", " + how).orElse("")
                + (finding.isUnexpected()
                        ? ", unexpectedly"
                        : finding.verdict() == Verdict.REFUTED ? ", as expected" : "");
    }

    static Phrase title(Claim claim) {
        return claim.title().isEmpty() ? Phrase.words(claim.id()) : text(claim.origin(), claim.title());
    }

    /** The paper or file, and the place in it. */
    static Phrase whence(Claim claim) {
        return Phrase.join(": ", List.of(Phrase.words(claim.origin().name()), text(claim.origin(), claim.source())));
    }

    static Phrase caption(Exhibit exhibit) {
        return exhibit.caption().isEmpty() ? Phrase.words(exhibit.id()) : text(exhibit.origin(), exhibit.caption());
    }

    static Phrase sentence(Phrase phrase) {
        return phrase.isEmpty() || phrase.text().matches("(?s).*[.?!]") ? phrase : phrase.and(".");
    }

    static Phrase title(Derivations.Subject subject) {
        Phrase metric = subject.metric().isAboutFairness()
                ? Phrase.words("fairness")
                : Labels.metric(subject.metric(), subject.forSize());
        return metric.capitalised()
                .and(" under ")
                .and(Labels.policy(subject.policy().toString()));
    }
}
