package org.queuecheck.reports.proof;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.certificate.Certificate;
import org.queuecheck.analytic.certificate.Checker;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.proof.Argument;
import org.queuecheck.analytic.proof.Proof;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.check.Finding;

/** The certificates of a proof, with all that is needed to check them again. Every number is exact, and so is text. */
public final class ProofJson {
    private ProofJson() {}

    public static void addTo(ObjectNode claim, Finding finding) {
        Set<String> parameters = finding.claim().setup().parameters().keySet();
        finding.proof().ifPresent(proof -> {
            ArrayNode cases = claim.putArray("proof");
            for (Proof.Part part : proof.parts()) {
                add(cases.addObject(), part, new ArgumentNotation(part.argument(), parameters));
            }
        });
    }

    private static void add(ObjectNode node, Proof.Part part, ArgumentNotation notation) {
        Argument argument = part.argument();
        node.put("shows", part.showsValue() ? "that the statement has a value" : "the statement");
        ArrayNode setting = node.putArray("setting");
        for (Proof.Note note : part.setting()) {
            Optional<Formula> statement = note.statement().map(ArgumentNotation::plain);
            setting.add(note.text() + statement.map(formula -> ": " + formula).orElse(""));
        }
        ObjectNode variables = node.putObject("variables");
        notation.names()
                .forEach((variable, name) -> variables.put(
                        name.toString(), notation.meaning(variable).toString()));
        ObjectNode hypotheses = node.putObject("hypotheses");
        for (int index : notation.usedHypotheses()) {
            Hypothesis hypothesis = notation.hypothesis(index);
            String sum = hypothesis.products().stream()
                    .map(factors -> joined(factors, factor -> "(" + notation.text(factor) + ")", " * "))
                    .collect(Collectors.joining(" + "));
            hypotheses
                    .putObject(label(notation, index))
                    .put("from", argument.reasons().get(index))
                    .put("polynomial", sum.isEmpty() ? "0" : sum)
                    .put("is", Names.of(hypothesis.relation()));
        }
        ObjectNode certificate = node.putObject("certificate");
        if (argument.certificate() instanceof Certificate.Combination combination) {
            combination(certificate.put("kind", "combination"), argument.problem(), combination, notation);
        } else if (argument.certificate() instanceof Certificate.Cover) {
            cover(certificate.put("kind", "cover"), argument, notation);
        } else {
            certificate.put("kind", "identity");
        }
    }

    private static String label(ArgumentNotation notation, int hypothesis) {
        return "h" + (notation.usedHypotheses().indexOf(hypothesis) + 1);
    }

    private static void combination(
            ObjectNode node, Problem problem, Certificate.Combination combination, ArgumentNotation notation) {
        Function<Set<Integer>, Stream<String>> names = variables -> variables.stream()
                .sorted()
                .filter(notation.names()::containsKey)
                .map(variable -> notation.name(variable).toString());
        names.apply(problem.signed()).forEach(node.putArray("signed")::add);
        ArrayNode positive = node.putArray("positive");
        problem.positive().stream()
                .map(sets -> sets.stream()
                        .map(set -> names.apply(set).collect(Collectors.joining(" and ")))
                        .toList())
                .filter(sets -> !sets.contains(""))
                .forEach(sets -> positive.add(String.join(", or ", sets)));
        ArrayNode terms = node.putArray("terms");
        for (Certificate.Term term : combination.terms()) {
            ObjectNode each = terms.addObject().put("multiplier", notation.text(term.multiplier()));
            if (!term.root().equals(Polynomial.ONE)) {
                each.put("square_of", notation.text(term.root()));
            }
            term.hypotheses().stream().map(index -> label(notation, index)).forEach(each.putArray("times")::add);
        }
        node.put("sum", notation.text(Checker.sum(problem, combination)));
    }

    private static void cover(ObjectNode node, Argument argument, ArgumentNotation notation) {
        Function<Box, String> text = box -> joined(box.sides(), ArgumentNotation::text, ", ");
        argument.coordinates().stream().map(name -> name.replace("$", "")).forEach(node.putArray("coordinates")::add);
        argument.problem().region().stream().map(text).forEach(node.putArray("region")::add);
        ArrayNode boxes = node.putArray("boxes");
        notation.boxes().forEach((box, hypothesis) -> {
            StringJoiner known = new StringJoiner(", ");
            requireNonNull(argument.problem().enclosures().get(box))
                    .forEach((variable, bounds) -> known.add(notation.name(variable) + " "
                            + Rationals.format(bounds.low()) + ".." + Rationals.format(bounds.high())));
            boxes.addObject()
                    .put("box", text.apply(box))
                    .put("fails", label(notation, hypothesis))
                    .put("bounds", known.toString());
        });
    }

    private static <T> String joined(List<T> items, Function<T, String> text, String separator) {
        return items.stream().map(text).collect(Collectors.joining(separator));
    }
}
