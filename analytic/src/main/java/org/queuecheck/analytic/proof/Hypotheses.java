package org.queuecheck.analytic.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Certificate;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/** Literals in normal form as the polynomial hypotheses of one chart. One that does not translate is left out. */
final class Hypotheses {
    final SignedVariables chart;
    private final List<Hypothesis> hypotheses = new ArrayList<>();
    private final List<String> reasons = new ArrayList<>();

    Hypotheses(SignedVariables chart) {
        this.chart = chart;
    }

    /** The chart for the one size at which the first of these literals to have a size looks at the law. */
    static SignedVariables chartFor(List<Condition.Literal> literals, Scope scope) {
        return literals.stream()
                .flatMap(literal -> Stream.of(literal.left(), literal.right()))
                .flatMap(Formula::unboundParts)
                .filter(part -> LawClass.takesSize(part) || part.calls(Builtin.INTEGRAL))
                .map(Formula::lastOperand)
                .filter(size -> size.parts()
                        .noneMatch(part ->
                                part instanceof Formula.Call || part.toString().matches("inf|m..?|m.._size|rho")))
                .filter(SignedVariables.signs(scope)::isPositive)
                .findFirst()
                .map(size -> SignedVariables.cutAt(size, scope))
                .orElseGet(() -> SignedVariables.ofMoments(scope));
    }

    void add(Condition condition) {
        condition.inequalities().forEach(part -> {
            if (part instanceof Condition.Literal literal && literal.relation() != Hypothesis.Relation.NOT_ZERO) {
                Proof.attempt(() -> Optional.of(chart.of(literal.difference()))).stream()
                        .flatMap(ratio -> Stream.concat(
                                Stream.of(chart.hypothesis(ratio, literal.relation())),
                                literal.relation() == Hypothesis.Relation.POSITIVE
                                        ? chart.positiveFactors(ratio)
                                        : Stream.of()))
                        .filter(hypothesis -> !hypotheses.contains(hypothesis) && !isEmpty(hypothesis))
                        .forEach(hypothesis -> add(hypothesis, literal.reason()));
            }
        });
    }

    /** Whether it says no more than that 1 is positive, or 0 not negative. */
    private static boolean isEmpty(Hypothesis hypothesis) {
        return hypothesis.products().equals(List.of(List.of(Polynomial.ONE)))
                || (hypothesis.relation() == Hypothesis.Relation.NOT_NEGATIVE
                        && hypothesis.products().equals(List.of(List.of(Polynomial.ZERO))));
    }

    void add(Hypothesis hypothesis, String reason) {
        hypotheses.add(hypothesis);
        reasons.add(reason);
    }

    /** Adds the axioms that bear on the hypotheses so far. */
    void addAxioms(LawClass laws) {
        Axioms.about(used(), chart, laws).forEach(this::add);
    }

    void addRange(Scope scope) {
        Axioms.ofRange(used(), scope).forEach(this::add);
    }

    private List<SignedVariables.Variable> used() {
        List<SignedVariables.Variable> variables = chart.variables();
        return hypotheses.stream()
                .flatMap(hypothesis -> hypothesis.products().stream().flatMap(List::stream))
                .flatMapToInt(Polynomial::variables)
                .distinct()
                .sorted()
                .mapToObj(variables::get)
                .toList();
    }

    List<Hypothesis> all() {
        return List.copyOf(hypotheses);
    }

    List<String> reasons() {
        return List.copyOf(reasons);
    }

    Problem problem() {
        return chart.problem(hypotheses, List.of(), Map.of());
    }

    Proof proof(Certificate certificate) {
        return Proof.of(new Argument(chart.variables(), reasons(), List.of(), problem(), certificate));
    }
}
