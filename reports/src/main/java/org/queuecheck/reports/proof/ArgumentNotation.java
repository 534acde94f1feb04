package org.queuecheck.reports.proof;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.certificate.Certificate;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.proof.Argument;
import org.queuecheck.analytic.proof.FairnessCall;
import org.queuecheck.analytic.symbolic.Ends;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Rationals;

/** The variables and polynomials of one argument, as formulas of the claim language. */
final class ArgumentNotation {
    /** A part of a formula that is the definition of one of these is shown as that function. */
    private static final List<Builtin> SHORT_FORMS = List.of(
            Builtin.LOAD_UNDER, Builtin.LOAD_CAPPED, Builtin.LOAD_BELOW, Builtin.LOAD_ABOVE, Builtin.CDF, Builtin.TAIL);

    /** A larger formula is not compared with their definitions. */
    private static final int MOST_PARTS = 30;

    private final Argument argument;
    private final Map<Integer, Formula> names = new TreeMap<>();

    /** {@code taken} holds the names of the claim's parameters. */
    ArgumentNotation(Argument argument, Set<String> taken) {
        this.argument = argument;
        Set<String> given = new HashSet<>(taken);
        int unnamed = 0;
        for (int variable : usedVariables()) {
            String name = argument.variables().get(variable).name();
            boolean itself = meaning(variable) instanceof Formula.Name;
            while (!itself && (name.isEmpty() || !given.add(name))) {
                name = "u" + ++unnamed;
            }
            names.put(variable, itself ? meaning(variable) : Formula.name(name));
        }
    }

    /** A formula of the prover without the $ and # that mark its own variables, and with the usual short forms. */
    static Formula plain(Formula formula) {
        Formula unmarked = FairnessCall.shown(Ends.unscaled(formula))
                .rewrite(part -> part instanceof Formula.Name name
                        ? Formula.name(name.name().replaceAll("[$#]", ""))
                        : part);
        return shortened(unmarked);
    }

    private static Formula shortened(Formula formula) {
        if (formula.equals(Definitions.expand(Formula.name("lambda")))) {
            return Formula.name("lambda");
        }
        Stream<Formula> parts = formula.isLargerThan(MOST_PARTS) ? Stream.of() : formula.parts();
        return parts.filter(LawClass::takesSize)
                .limit(1)
                .flatMap(call -> SHORT_FORMS.stream().map(function -> Formula.call(function, call.lastOperand())))
                .filter(call -> Definitions.expand(call).equals(formula))
                .findFirst()
                .orElseGet(() -> formula.mapOperands(ArgumentNotation::shortened));
    }

    /** The places of the hypotheses that the certificate relies on. */
    List<Integer> usedHypotheses() {
        Certificate certificate = argument.certificate();
        Stream<Integer> used = certificate instanceof Certificate.Identity identity
                ? Stream.of(identity.hypothesis())
                : certificate instanceof Certificate.Combination combination
                        ? combination.terms().stream().flatMap(term -> term.hypotheses().stream())
                        : boxes().values().stream();
        return used.distinct().sorted().toList();
    }

    private int[] usedVariables() {
        Stream<Polynomial> ofTerms = argument.certificate() instanceof Certificate.Combination combination
                ? combination.terms().stream().flatMap(term -> Stream.of(term.multiplier(), term.root()))
                : Stream.of();
        Stream<Polynomial> ofHypotheses =
                usedHypotheses().stream().map(this::hypothesis).flatMap(Hypothesis::factors);
        return Stream.concat(ofTerms, ofHypotheses)
                .flatMapToInt(Polynomial::variables)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The smallest boxes of a cover, each with the hypothesis that fails there. */
    Map<Box, Integer> boxes() {
        Map<Box, Integer> boxes = new LinkedHashMap<>();
        if (argument.certificate() instanceof Certificate.Cover cover) {
            for (int i = 0; i < cover.boxes().size(); i++) {
                collect(argument.problem().region().get(i), cover.boxes().get(i), boxes);
            }
        }
        return boxes;
    }

    private static void collect(Box box, Certificate.Bisection bisection, Map<Box, Integer> boxes) {
        if (bisection instanceof Certificate.Split split) {
            collect(box.below(split.coordinate(), split.at()), split.below(), boxes);
            collect(box.above(split.coordinate(), split.at()), split.above(), boxes);
        } else {
            boxes.put(box, ((Certificate.Fails) bisection).hypothesis());
        }
    }

    Hypothesis hypothesis(int index) {
        return argument.problem().hypotheses().get(index);
    }

    /** The name of each variable that is used, by its number. */
    Map<Integer, Formula> names() {
        return Collections.unmodifiableMap(names);
    }

    Formula name(int variable) {
        return requireNonNull(names.get(variable));
    }

    Formula meaning(int variable) {
        return plain(argument.variables().get(variable).meaning());
    }

    Formula formula(Polynomial polynomial) {
        return RationalForms.formula(polynomial, this::name);
    }

    /** Term by term, since a long sum is too deep a formula to print. */
    String text(Polynomial polynomial) {
        StringBuilder text = new StringBuilder();
        polynomial.terms().descendingMap().forEach((monomial, coefficient) -> {
            String sign = coefficient.signum() < 0 ? " - " : " + ";
            text.append(text.isEmpty() ? sign.strip().replace("+", "") : sign);
            text.append(formula(Polynomial.of(coefficient.abs(), monomial)));
        });
        return text.isEmpty() ? "0" : text.toString();
    }

    static String text(Box.Side side) {
        BigFraction end = side.to();
        return Rationals.format(side.from())
                + (side.isPoint() ? "" : ".." + (end == null ? "inf" : Rationals.format(end)));
    }
}
