package org.queuecheck.analytic.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Hypothesis.Relation;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.proof.Condition.Literal;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.Derivatives;
import org.queuecheck.analytic.symbolic.Ends;
import org.queuecheck.analytic.symbolic.Integrand;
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
record ByParts(Scope scope, RationalForms forms, Contradiction contradiction, Work work) {
    static final Formula T = Formula.name("#t");
    private static final Formula ZERO = Formula.of(0);
    private static final Formula ONE = Formula.of(1);
    private static final Formula DENSITY = Builtin.PDF.of(T);
    private static final Formula ATOM = Builtin.ATOM.of(T);
    static final Formula TAIL = at("tail(x)");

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

    Optional<Proof> refute(List<Literal> goals, List<Literal> assumed) {
        List<Literal> others = Stream.concat(goals.stream(), assumed.stream())
                .filter(other -> other.difference().parts().noneMatch(ByParts::isAverage))
                .toList();
        return Proof.ofAny(goals, goal -> refute(goal, others));
    }

    /** An average that divides is first shown to be positive, and then multiplied away. */
    private Optional<Proof> refute(Literal goal, List<Literal> assumed) {

        Predicate<Polynomial> hasAverage =
                factor -> factor.variables().mapToObj(forms.leaves()::get).anyMatch(ByParts::isAverage);
        Ratio shortfall = forms.of(goal.difference()).negate();
        Declined.unless(shortfall.powers().keySet().stream().anyMatch(hasAverage), "there is no average");
        Proof signs = Proof.EMPTY;
        for (Map.Entry<Polynomial, Integer> divisor :
                shortfall.denominator().part(hasAverage).powers().entrySet()) {
            String reason = "that an average which divides is not positive";
            Ratio positive = Ratio.of(divisor.getKey());
            Optional<Proof> sign = prove(positive, false, reason, assumed);
            if (sign.isEmpty()) {
                positive = positive.negate();
                sign = prove(positive, false, reason, assumed);
            }
            signs = signs.and(sign.orElseThrow(() -> new Declined("the sign of a divisor is not known")));
            shortfall = shortfall.times(positive.pow(divisor.getValue()));
        }
        return prove(shortfall, !goal.isStrict(), goal.reason(), assumed).map(signs::and);
    }

    private Optional<Proof> prove(Ratio total, boolean strict, String reason, List<Literal> assumed) {
        for (Integrand integrand : integrands(total)) {
            for (Supplier<Optional<Formula>> candidate :
                    new PhiSearch(scope, forms, work).candidates(integrand, assumed)) {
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

        Formula perSquare = !scope.laws().hasMoment(2) || body.uses("m2") || forms.uses(total.denominator(), "m2")
                ? ZERO
                : simple(outside.with("m2", ONE).minus(outside.with("m2", ZERO)));
        Formula mean = Formula.name("m1");
        Formula byMoments = outside.times(T).over(mean);
        if (!perSquare.equals(ZERO)) {
            Formula rest = simple(outside.minus(perSquare.times(Formula.name("m2"))));
            byMoments = perSquare.times(T).times(T).plus(rest.times(T).over(mean));
        }
        Integrand first = Integrand.of(body.plus(byMoments.times(DENSITY)), T);
        return outside.equals(ZERO)
                ? List.of(first)
                : List.of(first, Integrand.of(body.plus(outside.times(DENSITY)), T));
    }

    private Formula simple(Formula formula) {
        return forms.formula(forms.of(formula));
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
            Integrand integrand, Formula phi, boolean strict, String reason, List<Literal> assumed) {
        for (Ends.End end : Ends.End.values()) {
            Formula limit = new Ends(scope.laws(), SignedVariables.signs(scope), T, end).limit(phi);
            Declined.unless(forms.of(limit).isZero(), "Phi does not vanish at an end");
        }
        Integrand excess = excess(integrand, phi);
        String below = "the integrand is below the derivative of Phi";
        Optional<Proof> proof = refuteAtSize(Literal.of(ZERO, Relation.POSITIVE, whole(excess), below), assumed);
        if (strict) {
            proof = proof.flatMap(weak -> somewherePositive(excess.weight(), assumed)
                    .or(() -> somewherePositive(excess.smooth(), assumed))
                    .map(weak::and));
        }
        String setting = "for " + reason
                + ", the difference of the sides as one integral over the size t, taken by parts with a function that is 0 at both ends";
        Formula definition = Formula.apply(Operator.EQUAL, Formula.name("phi"), phi);
        return proof.map(found -> found.in(new Proof.Note(setting, Optional.of(definition))));
    }

    /** Almost every job has larger ones, and so has every small size. */
    private Optional<Proof> somewherePositive(Formula excess, List<Literal> assumed) {
        List<Literal> given = new ArrayList<>(assumed);
        given.add(Literal.of(TAIL, Relation.POSITIVE, ZERO, "some jobs are larger"));
        String source = "the integrand does not exceed the derivative of Phi";
        return refuteAtSize(Literal.of(ZERO, Relation.NOT_NEGATIVE, excess, source), given);
    }

    private Optional<Proof> refuteAtSize(Literal goal, List<Literal> given) {
        return contradiction.combination(SignedVariables.cutAt(T, scope), List.of(goal), given, Combinations.NEAR);
    }
}
