package org.queuecheck.analytic.proof;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Certificate;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.LawPieces;
import org.queuecheck.analytic.symbolic.NormalForm;
import org.queuecheck.analytic.symbolic.Ratio;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.analytic.symbolic.Signs;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/** Shows two sides to be one rational function of the load, the moments and the calls that are left in them. */
public final class Identities {
    private Identities() {}

    /** Whether two formulas that have values are equal wherever they do, for every law of the class. */
    public static boolean hold(Formula left, Formula right, Map<String, Formula> point, LawClass laws) {
        NormalForm normal = new NormalForm(laws, Signs.NONE);
        Condition.Literal differ = new Condition.Literal(left, Hypothesis.Relation.NOT_ZERO, right, "", true);
        return Declined.orEmpty(() -> differ.with(side -> laws.withInfinities(Domain.bare(side))))
                .filter(known -> !FairnessCall.isIn(known))
                .flatMap(known -> Declined.orEmpty(
                        () -> known.with(side -> normal.of(normal.of(side).with(point)))))
                .flatMap(goal -> prove(goal, normal, laws))
                .isPresent();
    }

    /** The contradiction of a literal in normal form that says that its sides differ. */
    static Optional<Proof> prove(Condition.Literal goal, NormalForm normal, LawClass laws) {
        UnaryOperator<Formula> known = side -> laws.law()
                .map(law -> normal.of(
                        side.rewrite(part -> LawPieces.exactly(part, law).orElse(part))))
                .orElse(side);
        return Proof.attempt(() -> cancels(goal, normal))
                .or(() -> Proof.attempt(() -> cancels(goal.with(known).with(normal::withLogarithmsSplit), normal)));
    }

    /** The terms of both sides go over one denominator. The checker then multiplies out and adds. */
    private static Optional<Proof> cancels(Condition.Literal goal, NormalForm normal) {
        RationalForms forms = normal.forms();
        if (!forms.areEqual(goal.left(), goal.right())) {
            return Optional.empty();
        }
        List<Ratio> terms = terms(goal.difference())
                .map(forms::of)
                .filter(term -> !term.isZero())
                .toList();
        Ratio common = Ratio.common(terms);
        Ratio denominator = common.denominator().over(Ratio.of(common.constant()));
        Hypothesis hypothesis = new Hypothesis(
                terms.stream().map(term -> term.times(denominator).factors()).toList(), Hypothesis.Relation.NOT_ZERO);
        List<SignedVariables.Variable> variables = forms.leaves().stream()
                .map(leaf -> new SignedVariables.Variable(leaf instanceof Formula.Name ? leaf.toString() : "", leaf))
                .toList();
        Set<Integer> signed = IntStream.range(0, variables.size()).boxed().collect(Collectors.toUnmodifiableSet());
        Problem problem = new Problem(List.of(hypothesis), signed, List.of(), List.of(), Map.of());
        return Optional.of(Proof.of(
                new Argument(variables, List.of(goal.reason()), List.of(), problem, new Certificate.Identity(0))));
    }

    private static Stream<Formula> terms(Formula sum) {
        if (!sum.is(Operator.PLUS) && !sum.is(Operator.MINUS)) {
            return Stream.of(sum);
        }
        return Stream.concat(
                terms(sum.operand(0)),
                terms(sum.operand(1))
                        .map(term -> sum.is(Operator.MINUS) ? Formula.apply(Operator.NEGATE, term) : term));
    }
}
