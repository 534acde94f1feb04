package org.queuecheck.reports.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.notation.Labels;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.table.Numeral;
import org.queuecheck.reports.table.Sheet;
import org.queuecheck.verify.check.Classifier;
import org.queuecheck.verify.check.Derivations;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Results;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Exhibit;

/** What a reader wants first: what was checked, what failed, and what is misprinted. */
record Summary(Results results) {
    /** Something that went wrong, and the id of the entry that shows it. */
    record Trouble(String id, Phrase title, String cause) {}

    static final String MEANINGS =
            "Proved: shown by a checked certificate for every case in range, and confirmed numerically. Holds: a search found no violation."
                    + " Refuted: there is a counterexample outside the error bounds. Undecided: anything else.";

    long count(Verdict verdict) {
        return results.findings().stream()
                .filter(finding -> finding.verdict() == verdict)
                .count();
    }

    private long count(Exhibit.Kind kind) {
        return results.exhibits().stream()
                .filter(exhibit -> exhibit.request().kind() == kind)
                .count();
    }

    /** The counts of everything but the claims. */
    String extras() {
        return Stream.of(
                        Labels.count(
                                count(Exhibit.Kind.TABLE) + results.tables().size(), "table"),
                        Labels.count(count(Exhibit.Kind.FIGURE), "figure"),
                        Labels.count(results.remarks().size(), "remark"))
                .filter(count -> !count.startsWith("0 "))
                .collect(Collectors.joining(", "));
    }

    String checked() {
        List<Claim.Origin> origins = results.origins();
        long papers = origins.stream().filter(Claim.Origin::isPaper).count();
        return Labels.count(results.findings().size(), "claim") + " from "
                + Stream.of(Labels.count(papers, "paper"), Labels.count(origins.size() - papers, "file"))
                        .filter(count -> !count.startsWith("0 "))
                        .collect(Collectors.joining(" and "));
    }

    /** The verdicts of each paper or file. */
    Sheet tally() {
        List<Sheet.Line> lines = new ArrayList<>();
        results.origins().forEach(origin -> lines.add(new Summary(results.from(origin)).line(origin.name())));
        if (lines.size() > 1) {
            lines.add(line("all"));
        }
        return new Sheet(
                Phrase.EMPTY,
                List.of(Phrase.EMPTY),
                Stream.of(Verdict.values())
                        .map(verdict -> List.of(Phrase.words(Names.of(verdict))))
                        .toList(),
                lines,
                List.of());
    }

    private Sheet.Line line(String name) {
        return new Sheet.Line(
                List.of(Phrase.words(name)),
                Stream.of(Verdict.values())
                        .map(verdict -> Numeral.verbatim(Long.toString(count(verdict))))
                        .toList());
    }

    /** Whatever makes the exit code other than 0, the failures first. */
    List<Trouble> troubles() {
        List<Trouble> failures = new ArrayList<>();
        List<Trouble> open = new ArrayList<>();
        for (Finding finding : results.findings()) {
            Claim claim = finding.claim();
            if (finding.isUnexpected() || !finding.disagreements().isEmpty()) {
                failures.add(new Trouble(
                        claim.id(),
                        Wording.title(claim),
                        finding.isUnexpected() ? Wording.verdict(finding) : "the methods disagree"));
            } else if (finding.verdict() == Verdict.UNDECIDED) {
                open.add(new Trouble(claim.id(), Wording.title(claim), "undecided"));
            }
        }
        for (Results.Computed exhibit : results.exhibits()) {
            if (!exhibit.sweep().disagreements().isEmpty()) {
                failures.add(new Trouble(
                        exhibit.request().id(), Wording.caption(exhibit.request()), "the methods disagree"));
            } else if (!exhibit.sweep().isComplete()) {
                open.add(
                        new Trouble(exhibit.request().id(), Wording.caption(exhibit.request()), "a cell has no value"));
            }
        }
        results.tables().stream()
                .filter(table -> table.entries().stream().anyMatch(entry -> entry.kind() == Classifier.Kind.UNDECIDED))
                .forEach(table -> open.add(new Trouble(
                        table.request().id(), Phrase.words(table.request().id()), "a policy is undecided")));
        return Stream.concat(failures.stream(), open.stream()).toList();
    }

    /** The claims that were expected to be refuted, and are. */
    List<Finding> misprints() {
        return results.findings().stream()
                .filter(finding -> finding.verdict() == Verdict.REFUTED && !finding.isUnexpected())
                .toList();
    }

    boolean hasPapers() {
        return results.origins().stream().anyMatch(Claim.Origin::isPaper);
    }

    String misprintsHeading() {
        return (hasPapers() ? "Misprinted or false as printed" : "Refuted as expected")
                + (misprints().isEmpty() ? "" : " (" + misprints().size() + ")");
    }

    /** Every derivation that a claim refers to, once, in order of first use. */
    List<Derivations.Derived> derivations() {
        return results.findings().stream()
                .flatMap(finding -> results.derivationsOf(finding.claim()).stream())
                .distinct()
                .toList();
    }
}
