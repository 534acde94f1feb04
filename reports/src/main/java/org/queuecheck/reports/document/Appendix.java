package org.queuecheck.reports.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.queuecheck.reports.notation.Labels;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.notation.TypesetStep;
import org.queuecheck.verify.check.Derivations;
import org.queuecheck.verify.check.Results;
import org.queuecheck.verify.claim.Claim;

/** The derivations at the end of the report. Claims share them, so each is written once, in order of first use. */
final class Appendix {
    /** {@code number} counts from 1. */
    record Item(int number, Phrase title, List<TypesetStep> steps) {}

    private final Results results;
    private final Map<Derivations.Derived, Item> items = new LinkedHashMap<>();

    Appendix(Results results) {
        this.results = results;
        results.findings().stream()
                .flatMap(finding -> results.derivationsOf(finding.claim()).stream())
                .distinct()
                .forEach(derived -> items.put(
                        derived,
                        new Item(
                                items.size() + 1,
                                title(derived.subject()),
                                derived.derivation().steps().stream()
                                        .map(TypesetStep::of)
                                        .toList())));
    }

    private static Phrase title(Derivations.Subject subject) {
        Phrase metric = subject.metric().isAboutFairness()
                ? Phrase.words("fairness")
                : Labels.metric(subject.metric(), subject.forSize());
        return metric.capitalised()
                .and(" under ")
                .and(Labels.policy(subject.policy().toString()));
    }

    List<Item> items() {
        return List.copyOf(items.values());
    }

    List<Block> references(Claim claim) {
        return results.derivationsOf(claim).stream()
                .map(items::get)
                .<Block>map(item -> new Block.Reference(item.number, item.title))
                .toList();
    }
}
