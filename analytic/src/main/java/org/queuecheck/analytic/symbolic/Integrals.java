package org.queuecheck.analytic.symbolic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Monomial;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * Gives an integral that is known to converge its closed form in partial moments, if it has one. Otherwise integrals
 * that differ only by a factor are written as multiples of one.
 */
final class Integrals {
    private static final Formula ZERO = Formula.of(0);
    private static final Formula INFINITY = Formula.name("inf");
    private static final Formula LEAST = Formula.name("min_size");

    private final LawClass laws;
    private final Signs signs;
    private final RationalForms forms;
    private final List<Formula> known = new ArrayList<>();

    /** {@code forms} must write each upper partial moment by the lower one. */
    Integrals(LawClass laws, Signs signs, RationalForms forms) {
        this.laws = laws;
        this.signs = signs;
        this.forms = forms;
    }

    Formula of(Formula body, Formula t, Formula lower, Formula upper) {
        Ratio ratio = forms.of(body);
        if (ratio.isZero()) {
            return ZERO;
        }
        // Against dF alone, nothing lies beyond the ends of the law.
        boolean byMass = ratio.times(forms.of(Builtin.PDF.of(t)).pow(-1))
                .variables()
                .noneMatch(variable -> forms.leaves().get(variable).equals(Builtin.PDF.of(t)));
        Formula from = byMass && lower.equals(LEAST) ? ZERO : lower;
        Formula to = byMass && upper.equals(Formula.name("max_size")) ? INFINITY : upper;
        Ratio varying = ratio.part(factor -> forms.uses(factor, t.toString()));
        return forms.formula(ratio.over(varying))
                .times(closedForm(varying, t, from, to).orElseGet(() -> shared(varying, t, from, to)));
    }

    private Formula shared(Ratio body, Formula t, Formula from, Formula to) {
        for (Formula earlier : known) {
            if (earlier.operands().subList(1, 4).equals(List.of(t, from, to))) {
                Ratio kernel = forms.of(earlier.operand(0));
                Ratio quotient = body.over(kernel);
                if (!forms.uses(quotient, t.toString())) {
                    return forms.formula(quotient).times(earlier);
                }
                if (body.minus(kernel).isZero() || body.plus(kernel).isZero()) {
                    return body.minus(kernel).isZero() ? earlier : Formula.apply(Operator.NEGATE, earlier);
                }
            }
        }
        known.add(Builtin.INTEGRAL.of(forms.formula(body), t, from, to));
        return known.get(known.size() - 1);
    }

    private Optional<Formula> closedForm(Ratio body, Formula t, Formula from, Formula to) {
        if (!body.denominator().equals(Ratio.ONE)) {
            return Optional.empty();
        }
        Formula antiderivative = ZERO;
        Formula ofPowers = ZERO;
        for (Map.Entry<Monomial, BigInteger> term : body.expanded().terms().entrySet()) {
            Formula factor = Formula.of(new BigFraction(term.getValue()));
            List<Formula> functions = new ArrayList<>();
            int power = 0;
            for (int variable : term.getKey().variables().toArray()) {
                Formula leaf = forms.leaves().get(variable);
                int exponent = term.getKey().exponent(variable);
                if (leaf.equals(t)) {
                    power = exponent;
                } else if (leaf.uses(t.toString())) {
                    functions.addAll(Collections.nCopies(exponent, leaf));
                } else {
                    factor = factor.times(RationalForms.power(leaf, exponent));
                }
            }
            Optional<Formula> part = functions.size() > 1 ? Optional.empty() : antiderivative(functions, power, t);
            if (part.isEmpty()) {
                return part;
            }
            antiderivative = antiderivative.plus(factor.times(part.orElseThrow()));
            ofPowers = functions.isEmpty() ? ofPowers.plus(factor.times(part.orElseThrow())) : ofPowers;
        }
        // From the least size an integral takes in the atom there, so no function of the law has grown yet.
        Formula atEnd = antiderivative;
        Formula atStart = from.equals(LEAST) ? ofPowers : antiderivative;
        return Declined.orEmpty(() -> at(atEnd, t, to).minus(at(atStart, t, from)));
    }

    /** Of t^power times one function of the law, or times none. */
    private static Optional<Formula> antiderivative(List<Formula> functions, int power, Formula t) {
        Formula raised = RationalForms.power(t, power + 1);
        Formula count = Formula.of(power + 1);
        if (functions.isEmpty()) {
            return Optional.of(raised.over(count));
        }
        Formula function = functions.get(0);
        if (function.equals(Builtin.PDF.of(t))) {
            return Optional.of(Builtin.MOMENT_BELOW.of(Formula.of(power), t));
        }
        int k = LawClass.orderOf(function).orElse(-1);
        if (k < 0
                || !function.calls(Builtin.MOMENT_BELOW)
                || !function.lastOperand().equals(t)) {
            return Optional.empty();
        }
        Formula higher = Builtin.MOMENT_BELOW.of(Formula.of(k + power + 1), t);
        return Optional.of(raised.times(function).minus(higher).over(count));
    }

    private Formula at(Formula antiderivative, Formula t, Formula end) {
        return end.equals(INFINITY)
                ? new Ends(laws, signs, t, Ends.End.INFINITY).limit(antiderivative)
                : antiderivative.with(t.toString(), end);
    }
}
