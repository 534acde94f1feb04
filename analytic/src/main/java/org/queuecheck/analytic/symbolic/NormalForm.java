package org.queuecheck.analytic.symbolic;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.law.ShapeFormulas;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/**
 * Works out a formula's derivatives, limits, series and integrals, and writes equal calls alike, so that what is left
 * is arithmetic on as few unknowns as possible. The formula must have a value, and its definitions must be expanded.
 */
public final class NormalForm {
    private static final Formula ZERO = Formula.of(0);
    private static final Formula ONE = Formula.of(1);
    private static final int HIGHEST_GAMMA_ORDER = 12;

    private final LawClass laws;
    private final Signs signs;
    private final RationalForms forms = new RationalForms(this::byLowerMoment);
    private final Integrals integrals;
    private final List<Formula> calls = new ArrayList<>();

    public NormalForm(LawClass laws, Signs signs) {
        this.laws = laws;
        this.signs = signs;
        integrals = new Integrals(laws, signs, forms);
    }

    /** The algebra in which normal forms are compared. */
    public RationalForms forms() {
        return forms;
    }

    private Formula byLowerMoment(Formula leaf) {
        Optional<Integer> order = LawClass.orderOf(leaf).filter(laws::hasMoment);
        return order.isPresent()
                        && leaf.calls(Builtin.MOMENT_ABOVE)
                        && !leaf.lastOperand().equals(ZERO)
                ? LawClass.moment(order.orElseThrow()).minus(new Formula.Call(Builtin.MOMENT_BELOW, leaf.operands()))
                : leaf;
    }

    public Formula of(Formula formula) {
        if (formula.calls(Builtin.INTEGRAL)) {
            Formula t = unusedName(formula);
            Formula body = of(formula.operand(0).with(formula.operand(1).toString(), t));
            return withMoments(integrals.of(body, t, limit(formula.operand(2)), limit(formula.operand(3))));
        }
        if (formula.calls(Builtin.SUM)) {
            return of(Sums.series(formula, signs));
        }
        if (formula.calls(Builtin.LIMIT)) {
            return of(limit(of(formula.operand(0)), formula.operand(1), formula.operand(2)));
        }
        if (formula.calls(Builtin.DIFF)) {
            boolean ofDensity = formula.operand(0).equals(Builtin.PDF.of(formula.operand(1)));
            return ofDensity ? formula : of(Derivatives.of(of(formula.operand(0)), formula.operand(1)));
        }
        Formula inner = formula.mapOperands(this::of);
        if (inner.is(Operator.POWER)) {
            return power(inner.operand(0), inner.operand(1));
        }
        return inner instanceof Formula.Call call ? call(call) : inner;
    }

    /** The closed form of an integral has new partial moments. */
    private Formula withMoments(Formula formula) {
        return formula instanceof Formula.Operation
                ? formula.mapOperands(this::withMoments)
                : LawClass.takesSize(formula) ? call((Formula.Call) formula) : formula;
    }

    private Formula limit(Formula end) {
        return end instanceof Formula.Name ? end : simplest(of(end));
    }

    private static Formula unusedName(Formula binder) {
        String name = "t";
        for (int i = 1;
                !binder.operand(1).equals(Formula.name(name))
                        && binder.operand(0).uses(name);
                i++) {
            name = "t" + i;
        }
        return Formula.name(name);
    }

    private Formula limit(Formula body, Formula variable, Formula target) {
        boolean infinite = target.equals(Formula.name("inf"));
        if (infinite || (target.equals(ZERO) && !variable.equals(Formula.name("rho")))) {
            return new Ends(laws, signs, variable, infinite ? Ends.End.INFINITY : Ends.End.ZERO).limit(body);
        }
        // Only arithmetic on the step is left, and that has the same limit from both sides.
        Formula step = Formula.name("#step");
        Formula shifted = body.with(variable.toString(), of(target).plus(step));
        Declined.unless(
                shifted.parts().noneMatch(part -> part instanceof Formula.Call && part.uses(step.toString())),
                "the limit is not known");
        return new Ends(laws, signs, step, Ends.End.ZERO).limit(shifted);
    }

    private Formula simplest(Formula formula) {
        return formula instanceof Formula.Operation ? Folding.fold(forms.formula(forms.of(formula))) : formula;
    }

    /** A power is its whole part times a root. */
    private Formula power(Formula base, Formula exponent) {
        Formula folded = simplest(exponent);
        if (!(folded instanceof Formula.Constant constant)) {
            return shared(Formula.apply(Operator.POWER, simplest(base), folded));
        }
        BigFraction whole = new BigFraction(Rationals.toDecimal(constant.value(), MathContext.DECIMAL128)
                .setScale(0, RoundingMode.FLOOR)
                .toBigInteger());
        BigFraction rest = constant.value().subtract(whole);
        Formula raised = Formula.apply(Operator.POWER, base, Formula.of(whole));
        if (rest.signum() == 0) {
            return raised;
        }
        Formula root = rest.equals(BigFraction.ONE_HALF)
                ? Builtin.SQRT.of(simplest(base))
                : Formula.apply(Operator.POWER, simplest(base), Formula.of(rest));
        return raised.times(shared(root));
    }

    private Formula call(Formula.Call written) {
        if (written.calls(Builtin.IF)) {
            return written;
        }
        Formula call = written.mapOperands(this::simplest);
        Formula last = call.lastOperand();
        if (LawClass.takesSize(call)) {
            return ofLaw(call);
        }
        Optional<Formula> atRoot = TransformFacts.byRootEquation(call);
        if (atRoot.isPresent()) {
            return of(atRoot.orElseThrow());
        }
        if (call.calls(Builtin.EXP)) {
            BigFraction multiple = forms.of(last).constant();
            BigFraction numerator = new BigFraction(multiple.getNumerator());
            if (multiple.signum() != 0 && multiple.getNumerator().bitLength() < 5) {
                Formula unit = shared(Builtin.EXP.of(simplest(last.over(Formula.of(numerator)))));
                return Formula.apply(Operator.POWER, unit, Formula.of(numerator));
            }
        }
        Optional<Integer> order = call.calls(Builtin.GAMMA_LOWER) || call.calls(Builtin.GAMMA_UPPER)
                ? RationalForms.whole(call.operand(0)).filter(n -> n >= 1 && n <= HIGHEST_GAMMA_ORDER)
                : Optional.empty();
        return order.isPresent() ? of(ShapeFormulas.elementaryGamma(call, order.orElseThrow())) : shared(call);
    }

    private Formula ofLaw(Formula call) {
        Formula size = call.lastOperand();
        if (call.calls(Builtin.ATOM) && !laws.atoms()) {
            return ZERO;
        }
        Optional<Integer> order = LawClass.orderOf(call);
        if (order.isEmpty()) {
            return shared(call);
        }
        Optional<BigFraction> largest = laws.law().flatMap(SizeLaw::largest);
        boolean beyond = size instanceof Formula.Constant number
                && largest.isPresent()
                && number.value().compareTo(largest.orElseThrow()) >= 0;
        boolean all = beyond || size.equals(Formula.name("inf")) || size.equals(Formula.name("max_size"));
        boolean none = size.equals(ZERO) || (size.equals(Formula.name("min_size")) && !laws.atoms());
        if (!all && !none) {
            return shared(call);
        }
        return call.calls(Builtin.MOMENT_BELOW) == all ? LawClass.moment(order.orElseThrow()) : ZERO;
    }

    /** The first call of this function on equal operands. */
    private Formula shared(Formula call) {
        Formula folded = Folding.fold(call);
        if (folded instanceof Formula.Constant) {
            return folded;
        }
        for (Formula earlier : calls) {
            if (earlier.mapOperands(operand -> ONE).equals(call.mapOperands(operand -> ONE))
                    && IntStream.range(0, call.operands().size())
                            .allMatch(i -> forms.areEqual(earlier.operand(i), call.operand(i)))) {
                return earlier;
            }
        }
        calls.add(call);
        return call;
    }

    /** The normal form with each logarithm of a product as a sum of logarithms. That serves identities, and loses signs. */
    public Formula withLogarithmsSplit(Formula normal) {
        if (!normal.calls(Builtin.LOG)) {
            return normal instanceof Formula.Operation ? normal.mapOperands(this::withLogarithmsSplit) : normal;
        }
        Ratio argument = forms.of(normal.operand(0));
        BigFraction constant = argument.constant().abs();
        Formula sum = logarithm(Formula.of(new BigFraction(constant.getNumerator())))
                .minus(logarithm(Formula.of(new BigFraction(constant.getDenominator()))));
        for (Map.Entry<Polynomial, Integer> factor : argument.powers().entrySet()) {
            sum = sum.plus(Formula.of(factor.getValue())
                    .times(logarithm(Builtin.ABS.of(forms.formula(Ratio.of(factor.getKey()))))));
        }
        return sum;
    }

    private static Formula logarithm(Formula positive) {
        return positive.equals(ONE) ? ZERO : Builtin.LOG.of(positive);
    }
}
