package org.queuecheck.analytic.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.Derivatives;
import org.queuecheck.analytic.symbolic.Ends;
import org.queuecheck.analytic.symbolic.Integrand;
import org.queuecheck.analytic.symbolic.NormalForm;
import org.queuecheck.analytic.symbolic.Ratio;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * Shows that an average over all sizes is not negative. It seeks a function Phi that is 0 at both ends, and whose
 * derivative is nowhere above the integrand. An atom counts as a stretch over which the size stands still while its
 * probability passes. {@link PhiSearch} suggests Phi, and what it claims is then proved anew.
 */
final class ByParts {
    static final Formula T = Formula.name("#t");
    private static final Formula ZERO = Formula.of(0);
    private static final Formula ONE = Formula.of(1);
    private static final Formula DENSITY = Builtin.PDF.of(T);
    private static final Formula ATOM = Builtin.ATOM.of(T);
    static final Formula TAIL = at("tail(x)");
    private final Scope scope;
    private final NormalForm normal;
    private final Contradiction contradiction;
    private final Work work;

    ByParts(Scope scope, NormalForm normal, Contradiction contradiction, Work work) {
        this.scope = scope;
        this.normal = normal;
        this.contradiction = contradiction;
        this.work = work;
    }

    static Formula at(String text) {
        return at(Formula.parse(text));
    }

    static Formula at(Formula formula) {
        return Definitions.withoutAtoms(Definitions.expand(formula)).with("x", T);
    }

    static boolean isAverage(Formula part) {
        return part.calls(Builtin.INTEGRAL)
                && part.operand(2).equals(ZERO)
                && part.operand(3).equals(Formula.name("inf"));
    }

    Optional<Proof> refute(List<Condition.Literal> goals, List<Condition.Literal> assumed) {
        for (Condition.Literal goal : goals) {
            List<Condition.Literal> others = Stream.concat(goals.stream(), assumed.stream())
                    .filter(other -> other.difference().parts().noneMatch(ByParts::isAverage))
                    .toList();
            Optional<Proof> proof = Proof.attempt(() -> refute(goal, others));
            if (proof.isPresent()) {
                return proof;
            }
        }
        return Optional.empty();
    }

    /** An average that divides is first shown to be positive, and then multiplied away. */
    private Optional<Proof> refute(Condition.Literal goal, List<Condition.Literal> assumed) {
        RationalForms forms = normal.forms();
        Predicate<Polynomial> hasAverage =
                factor -> factor.variables().mapToObj(forms.leaves()::get).anyMatch(ByParts::isAverage);
        Ratio shortfall = forms.of(goal.difference()).negate();
        Declined.unless(shortfall.powers().keySet().stream().anyMatch(hasAverage), "there is no average");
        Proof signs = Proof.EMPTY;
        for (Map.Entry<Polynomial, Integer> divisor :
                shortfall.denominator().part(hasAverage).powers().entrySet()) {
            Ratio positive = Ratio.of(divisor.getKey());
            Optional<Proof> sign = prove(positive, false, "that an average which divides is not positive", assumed);
            positive = sign.isPresent() ? positive : positive.negate();
            signs = signs.and((sign.isPresent()
                            ? sign
                            : prove(positive, false, "that an average which divides is not positive", assumed))
                    .orElseThrow(() -> new Declined("the sign of a divisor is not known")));
            shortfall = shortfall.times(positive.pow(divisor.getValue()));
        }
        return prove(shortfall, goal.relation() != Hypothesis.Relation.POSITIVE, goal.reason(), assumed)
                .map(signs::and);
    }

    private Optional<Proof> prove(Ratio total, boolean strict, String reason, List<Condition.Literal> assumed) {
        for (Integrand integrand : integrands(total)) {
            for (Supplier<Optional<Formula>> candidate :
                    new PhiSearch(scope, normal, work).candidates(integrand, assumed)) {
                work.spend(1);
                Optional<Proof> proof = Proof.attempt(
                        () -> candidate.get().flatMap(phi -> confirm(integrand, phi, strict, reason, assumed)));
                if (proof.isPresent()) {
                    return proof;
                }
            }
        }
        return Optional.empty();
    }

    /** The total as one integral. What is outside its integrals is a multiple of E[X^2] and one of E[X], or else of 1. */
    private List<Integrand> integrands(Ratio total) {
        RationalForms forms = normal.forms();
        Formula formula = forms.formula(total);
        List<Formula> averages = total.variables()
                .mapToObj(forms.leaves()::get)
                .filter(ByParts::isAverage)
                .toList();
        Function<Formula, Formula> only = kept -> {
            Formula result = formula;
            for (Formula average : averages) {
                result = Integrand.replaced(result, average, average.equals(kept) ? ONE : ZERO);
            }
            return result;
        };
        Formula outside = simple(only.apply(ZERO));
        Formula linear = outside;
        Formula body = ZERO;
        for (Formula average : averages) {
            Formula factor = simple(only.apply(average).minus(outside));
            linear = linear.plus(factor.times(average));
            body = body.plus(
                    factor.times(average.operand(0).with(average.operand(1).toString(), T)));
        }
        Declined.unless(forms.areEqual(linear, formula), "the statement is not linear in its averages");
        Formula square = Formula.name("m2");
        Formula perSquare = !scope.laws().hasMoment(2) || body.uses("m2") || forms.uses(total.denominator(), "m2")
                ? ZERO
                : simple(outside.with("m2", ONE).minus(outside.with("m2", ZERO)));
        Formula byMoments = perSquare.equals(ZERO)
                ? outside.times(T).over(Formula.name("m1"))
                : perSquare
                        .times(T)
                        .times(T)
                        .plus(simple(outside.minus(perSquare.times(square)))
                                .times(T)
                                .over(Formula.name("m1")));
        Formula inside = body;
        return Stream.of(byMoments, outside)
                .map(weight -> Integrand.of(inside.plus(weight.times(DENSITY)), T))
                .limit(outside.equals(ZERO) ? 1 : 2)
                .toList();
    }

    private Formula simple(Formula formula) {
        return normal.forms().formula(normal.forms().of(formula));
    }

    /** By how much the integrand exceeds the derivative of Phi, for any density and within any atom. */
    static Integrand excess(Integrand integrand, Formula phi) {
        Formula weight = integrand.weight().parts().anyMatch(ATOM::equals)
                ? Derivatives.throughAtom(ATOM.times(integrand.weight()), T)
                : integrand.weight();
        return new Integrand(
                weight.minus(Derivatives.throughAtom(phi, T)),
                integrand.smooth().minus(Derivatives.betweenJobs(phi, T)));
    }

    static Formula whole(Integrand integrand) {
        return integrand.weight().times(DENSITY).plus(integrand.smooth());
    }

    private Optional<Proof> confirm(
            Integrand integrand, Formula phi, boolean strict, String reason, List<Condition.Literal> assumed) {
        for (Ends.End end : Ends.End.values()) {
            Formula limit = new Ends(scope.laws(), SignedVariables.signs(scope), T, end).limit(phi);
            Declined.unless(normal.forms().of(limit).isZero(), "Phi does not vanish at an end");
        }
        Integrand excess = excess(integrand, phi);
        BiFunction<Formula, Hypothesis.Relation, Optional<Proof>> refute = (formula, relation) -> {
            String source = relation == Hypothesis.Relation.POSITIVE
                    ? "the integrand is below the derivative of Phi"
                    : "the integrand does not exceed the derivative of Phi";
            List<Condition.Literal> given = new ArrayList<>(assumed);
            if (relation != Hypothesis.Relation.POSITIVE) {
                given.add(
                        new Condition.Literal(TAIL, Hypothesis.Relation.POSITIVE, ZERO, "some jobs are larger", false));
            }
            return contradiction.combination(
                    SignedVariables.cutAt(T, scope),
                    List.of(new Condition.Literal(ZERO, relation, formula, source, false)),
                    given,
                    Combinations.NEAR);
        };
        // Almost every job has larger ones, and so has every small size.
        Supplier<Optional<Proof>> somewherePositive =
                () -> refute.apply(excess.weight(), Hypothesis.Relation.NOT_NEGATIVE)
                        .or(() -> refute.apply(excess.smooth(), Hypothesis.Relation.NOT_NEGATIVE));
        return refute.apply(whole(excess), Hypothesis.Relation.POSITIVE)
                .flatMap(proof -> strict ? somewherePositive.get().map(proof::and) : Optional.of(proof))
                .map(proof -> proof.in(new Proof.Note(
                        "for " + reason
                                + ", the difference of the sides as one integral over the size t, taken by parts with a function that is 0 at both ends",
                        Optional.of(Formula.apply(Operator.EQUAL, Formula.name("phi"), phi)))));
    }
}
