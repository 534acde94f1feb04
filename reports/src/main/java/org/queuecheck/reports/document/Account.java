package org.queuecheck.reports.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.reports.notation.Decimals;
import org.queuecheck.reports.notation.Labels;
import org.queuecheck.reports.notation.Mathematics;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.proof.ProofLines;
import org.queuecheck.reports.verdict.CasesReport;
import org.queuecheck.reports.verdict.Simulated;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Results;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.claim.Claim;

/** All that the report says about one claim, below its title and verdict. */
final class Account {
    private final Results results;
    private final Finding finding;
    private final Claim claim;

    Account(Results results, Finding finding) {
        this.results = results;
        this.finding = finding;
        this.claim = finding.claim();
    }

    Block.Equation statement() {
        return equation(claim.statement().text());
    }

    private static Block.Equation equation(String formula) {
        return new Block.Equation(Mathematics.latex(Formula.parse(formula)));
    }

    List<Block.Part> parts() {
        return Stream.of(
                        new Block.Part(
                                "Provided",
                                false,
                                claim.assumption().stream()
                                        .<Block>map(assumption -> equation(assumption.text()))
                                        .toList()),
                        new Block.Part("Range", false, text(range())),
                        new Block.Part("Result", false, result()),
                        new Block.Part(
                                claim.exists().isEmpty() ? "Counterexample" : "No witness",
                                false,
                                finding.counterexample()
                                        .map(this::counterexample)
                                        .orElse(List.of())),
                        // Published figures come with a tolerance, and the reader wants to see ours beside them.
                        new Block.Part("Cases", claim.tolerance().signum() == 0, cases()),
                        new Block.Part("Note", false, text(Wording.text(claim.origin(), claim.note()))),
                        new Block.Part("Proof", true, proof()),
                        new Block.Part("Values", true, MethodValues.of(finding)),
                        new Block.Part(
                                "Derivation",
                                true,
                                results.derivationsOf(claim).stream()
                                        .<Block>map(Block.Derived::new)
                                        .toList()),
                        new Block.Part("Reproduce", false, commands()))
                .filter(part -> !part.blocks().isEmpty())
                .toList();
    }

    private static List<Block> text(Phrase phrase) {
        return phrase.isEmpty() ? List.of() : List.of(new Block.Text(phrase));
    }

    private Phrase range() {
        Phrase policies = Phrase.join(
                ", ",
                finding.policies().stream()
                        .map(policy -> Labels.policy(policy.toString()))
                        .toList());
        return Wording.sentence(Phrase.join(
                        "; ",
                        List.of(
                                policies.isEmpty()
                                        ? policies
                                        : Phrase.words("policy ").and(policies),
                                RangeInWords.of(claim)))
                .capitalised());
    }

    private List<Block> result() {
        List<Phrase> sentences = new ArrayList<>();
        String methods = finding.methods().isEmpty() ? "" : " (" + String.join(", ", finding.methods()) + ")";
        String instances = Labels.count(finding.instances(), "instance")
                + methods
                + (finding.inconclusive() > 0 ? "; " + finding.inconclusive() + " more gave no result" : "");
        switch (finding.verdict()) {
            case PROVED ->
                sentences.add(Phrase.words("Proved by a checked certificate, and confirmed on " + instances));
            case HOLDS ->
                sentences.add(Phrase.words(
                        (claim.exists().isEmpty() ? "No violation on " : "A witness for each of ") + instances));
            case REFUTED -> sentences.add(Phrase.words(finding.counterexample().isPresent() ? "" : finding.reason()));
            case UNDECIDED -> sentences.add(Phrase.words(finding.reason()));
        }
        if (finding.verdict() == Verdict.HOLDS || finding.verdict() == Verdict.PROVED) {
            finding.closest()
                    .ifPresent(margin -> sentences.add(Phrase.words("The closest relative margin is ")
                            .and(Phrase.symbols(Labels.number(Decimals.plain(margin.share(), 2))))
                            .and(", at " + margin.instance())));
            Stream.concat(Simulated.overlap(finding).stream(), finding.coverage().gaps().stream())
                    .forEach(remark -> sentences.add(Phrase.words(remark)));
        }
        claim.warnings().forEach(warning -> sentences.add(Phrase.words("Warning: " + warning)));
        finding.disagreements().forEach(disagreement -> sentences.add(Phrase.words(disagreement)));
        return text(Phrase.join(
                " ",
                sentences.stream()
                        .map(sentence -> Wording.sentence(sentence.capitalised()))
                        .toList()));
    }

    private List<Block> counterexample(Finding.Counterexample counterexample) {
        List<Block> blocks = new ArrayList<>();
        boolean several = claim.statement().isCompound();
        blocks.add(new Block.Text(
                Phrase.words((claim.exists().isEmpty() ? "At " : "No candidate is a witness, for example ")
                        + counterexample.instance()
                        + (several ? ", where this part fails:" : "."))));
        if (several) {
            blocks.add(equation(counterexample.comparison()));
        }
        blocks.add(new Block.Table(CasesReport.sheet(counterexample)));
        return blocks;
    }

    private List<Block> proof() {
        return ProofLines.of(finding).stream()
                .<Block>flatMap(line -> Stream.concat(
                        text(Phrase.words(line.text())).stream(),
                        line.statement().map(statement -> new Block.Equation(Mathematics.latex(statement))).stream()))
                .toList();
    }

    private List<Block> cases() {
        List<Block> blocks = new ArrayList<>();
        new CasesReport(finding).sheets().forEach((comparison, sheet) -> {
            if (!comparison.isEmpty() && claim.statement().isCompound()) {
                blocks.add(equation(comparison));
            }
            blocks.add(new Block.Table(sheet));
        });
        return blocks;
    }

    private List<Block> commands() {
        return Stream.concat(
                        Stream.of(results.verifier().command(claim)),
                        finding.counterexample().stream().flatMap(counterexample -> counterexample.commands().stream()))
                .<Block>map(Block.Code::new)
                .toList();
    }
}
