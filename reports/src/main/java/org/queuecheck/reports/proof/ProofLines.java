package org.queuecheck.reports.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.certificate.Certificate;
import org.queuecheck.analytic.certificate.Checker;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.proof.Argument;
import org.queuecheck.analytic.proof.Proof;
import org.queuecheck.analytic.symbolic.Ratio;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.check.Finding;

/** A proof as sentences and formulas, which the terminal, the page and the document all show. */
public final class ProofLines {
    /** Words, and the statement that completes them. The words may quote a user's text. */
    public record Line(String text, Optional<Formula> statement) {
        public String plain() {
            return (text + statement.map(formula -> " " + formula).orElse("")).strip();
        }
    }

    /** Beyond these, the JSON alone has the rest. */
    private static final int MOST_TERMS = 60;

    private static final int MOST_PARTS = 300;
    private static final int MOST_CASES = 40;
    private static final Formula ZERO = Formula.of(0);

    private final List<Line> lines = new ArrayList<>();
    private final Map<Formula, Formula> defined = new HashMap<>();
    private final Set<String> parameters;

    private ProofLines(Set<String> parameters) {
        this.parameters = parameters;
    }

    /** Empty unless the finding has a proof. */
    public static List<Line> of(Finding finding) {
        ProofLines writer = new ProofLines(finding.claim().setup().parameters().keySet());
        finding.proof().ifPresent(writer::write);
        return List.copyOf(writer.lines);
    }

    private void say(String text) {
        lines.add(new Line(text, Optional.empty()));
    }

    private void say(String text, Formula statement) {
        lines.add(
                statement.isLargerThan(MOST_PARTS)
                        ? new Line(text + " a long formula, which the JSON has.", Optional.empty())
                        : new Line(text, Optional.of(statement)));
    }

    private void write(Proof proof) {
        List<Proof.Part> cases =
                proof.parts().stream().filter(part -> !part.showsValue()).toList();
        for (int i = 0; i < Math.min(cases.size(), MOST_CASES); i++) {
            write(cases.size() == 1 ? "" : "Case " + (i + 1) + ". ", cases.get(i));
        }
        if (cases.size() > MOST_CASES) {
            say("The JSON has the other " + (cases.size() - MOST_CASES) + " cases.");
        }
        int ofValue = proof.parts().size() - cases.size();
        if (ofValue > 0) {
            say("That the statement has a value throughout is shown in the same way, by "
                    + (ofValue == 1 ? "one more certificate" : ofValue + " more certificates") + " in the JSON.");
        }
    }

    private void write(String heading, Proof.Part part) {
        say(heading + "Take " + part.setting().stream().map(Proof.Note::text).collect(Collectors.joining("; ")) + ".");
        part.setting()
                .forEach(note ->
                        note.statement().ifPresent(statement -> say("Here", ArgumentNotation.plain(statement))));
        Argument argument = part.argument();
        ArgumentNotation notation = new ArgumentNotation(argument, parameters);
        if (argument.certificate() instanceof Certificate.Cover
                && argument.coordinates().isEmpty()) {
            enclosures(argument, notation);
            return;
        }
        notation.names().forEach((variable, name) -> {
            Formula meaning = notation.meaning(variable);
            if (!meaning.equals(name) && !meaning.equals(defined.put(name, meaning))) {
                String fact = argument.variables().get(variable).fact();
                say(
                        "Write" + (fact.isEmpty() ? "" : ", for " + fact + ","),
                        Formula.apply(Operator.EQUAL, name, meaning));
            }
        });
        if (argument.certificate() instanceof Certificate.Identity identity) {
            say("Suppose " + argument.reasons().get(identity.hypothesis())
                    + ". Over a common denominator, the terms of the two sides multiply out and cancel:");
            state("", notation, notation.hypothesis(identity.hypothesis()), Operator.EQUAL);
        } else if (argument.certificate() instanceof Certificate.Combination combination) {
            combination(argument, notation, combination);
        } else {
            cover(argument, notation);
        }
    }

    private void state(String text, ArgumentNotation notation, Hypothesis hypothesis, Operator relation) {
        int terms =
                hypothesis.factors().mapToInt(factor -> factor.terms().size()).sum();
        if (terms > MOST_TERMS) {
            String sign = switch (relation) {
                case EQUAL -> "0";
                case GREATER -> "positive";
                case AT_LEAST -> "not negative";
                case LESS -> "negative";
                default -> "not positive";
            };
            say((text + " a polynomial of " + terms + " terms, which the JSON has, is " + sign + ".").strip());
            return;
        }
        Formula sum = hypothesis.products().stream()
                .map(factors -> factors.stream().map(Ratio::of).reduce(Ratio.ONE, Ratio::times))
                .map(product -> product.powers().size() == 1
                                && product.constant().equals(BigFraction.MINUS_ONE)
                                && product.powers().containsValue(1)
                        ? notation.formula(product.expanded())
                        : RationalForms.formula(product, notation::name))
                .reduce((a, b) -> b.is(Operator.NEGATE) ? a.minus(b.operand(0)) : a.plus(b))
                .orElse(ZERO);
        say(text, Formula.apply(relation, sum, ZERO));
    }

    private void suppose(Argument argument, ArgumentNotation notation, List<Integer> used) {
        for (int i = 0; i < used.size(); i++) {
            Hypothesis hypothesis = notation.hypothesis(used.get(i));
            Operator relation =
                    hypothesis.relation() == Hypothesis.Relation.POSITIVE ? Operator.GREATER : Operator.AT_LEAST;
            String reason = argument.reasons().get(used.get(i));
            state("(" + (i + 1) + ") From " + reason + ":", notation, hypothesis, relation);
        }
    }

    private void combination(Argument argument, ArgumentNotation notation, Certificate.Combination combination) {
        List<Integer> used = notation.usedHypotheses();
        suppose(argument, notation, used);
        if (combination.terms().size() == 1
                && combination.terms().get(0).multiplier().variables().findAny().isEmpty()
                && combination.terms().get(0).hypotheses().size() == 1) {
            say("Multiplied out, it has no positive term, so that cannot be.");
            return;
        }
        Polynomial sum = Checker.sum(argument.problem(), combination);
        if (combination.terms().stream()
                        .mapToInt(term -> term.multiplier().terms().size())
                        .sum()
                > MOST_TERMS) {
            say("Multiply these by polynomials that are not negative, which the JSON has, and add.");
        } else {
            say(
                    "With h1, h2 and so on for their left sides, none of these terms is negative:",
                    combination.terms().stream()
                            .map(term -> Folding.fold(term.hypotheses().stream()
                                    .map(index -> Formula.name("h" + (used.indexOf(index) + 1)))
                                    .reduce(
                                            notation.formula(term.multiplier())
                                                    .times(RationalForms.power(notation.formula(term.root()), 2)),
                                            Formula::times)))
                            .reduce(Formula::plus)
                            .orElseThrow());
        }
        Hypothesis ofSum = new Hypothesis(List.of(List.of(sum)), Hypothesis.Relation.NOT_NEGATIVE);
        state("Multiplied out, their sum has no positive term:", notation, ofSum, Operator.AT_MOST);
        say("The two bounds cannot both be met with equality, so this is a contradiction.");
    }

    private void cover(Argument argument, ArgumentNotation notation) {
        suppose(argument, notation, notation.usedHypotheses());
        List<Box> region = argument.problem().region();
        String ranges = IntStream.range(0, argument.coordinates().size())
                .mapToObj(i -> argument.coordinates().get(i).replace("$", "") + " "
                        + region.stream()
                                .map(box -> ArgumentNotation.text(box.sides().get(i)))
                                .distinct()
                                .limit(MOST_CASES)
                                .collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; "));
        int boxes = notation.boxes().size();
        say(
                "The range (" + ranges + ") is " + (boxes == 1 ? "one box" : "cut into " + boxes + " boxes")
                        + ". On each, one of these fails for all values within the enclosures of its variables, which the JSON has.");
    }

    private void enclosures(Argument argument, ArgumentNotation notation) {
        int failing = notation.usedHypotheses().get(0);
        argument.problem()
                .enclosures()
                .values()
                .forEach(known -> known.forEach((variable, bounds) -> {
                    Formula name = notation.name(variable);
                    String range = "from " + Rationals.format(bounds.low()) + " to " + Rationals.format(bounds.high());
                    Formula definition = Formula.apply(Operator.EQUAL, name, notation.meaning(variable));
                    say("The value of " + name + " lies " + range + ", where", definition);
                }));
        Hypothesis hypothesis = notation.hypothesis(failing);
        Operator opposite = switch (hypothesis.relation()) {
            case NOT_ZERO -> Operator.EQUAL;
            case POSITIVE -> Operator.AT_MOST;
            case NOT_NEGATIVE -> Operator.LESS;
        };
        state("So " + argument.reasons().get(failing) + " fails, since", notation, hypothesis, opposite);
    }
}
