package org.queuecheck.analytic.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.ball.Quadrature;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.size.Component;

/**
 * The value of {@code integral(f, t, a, b)}. The range is cut wherever the integrand may not be smooth. A factor
 * {@code pdf(t)} stands for dF(t), so it takes in the atoms in (a, b], and at a too if that is {@code min_size}.
 */
final class Integral {
    private final Evaluator evaluator;
    private final Formula.Call call;
    private final Formula body;
    private final String variable;
    private final boolean aboutSizes;
    private final Formula density;
    private final UnaryOperator<Real> integrand;

    Integral(Evaluator evaluator, Formula.Call call) {
        this.evaluator = evaluator;
        this.call = call;
        body = evaluator.encloses() ? call.operand(0) : Antiderivative.within(call, evaluator);
        variable = call.operand(1).toString();
        aboutSizes = Cuts.isAboutSizes(call.operand(0), variable);
        density = Builtin.PDF.of(call.operand(1));
        integrand = evaluator.function(body, variable);
    }

    Real value() {
        Real from = evaluator.value(call.operand(2));
        Real to = evaluator.value(call.operand(3));
        if (from.isInfinite() && to.isInfinite() && from.sign() == to.sign()) {
            return Real.ZERO;
        }
        Real length = to.minus(from);
        if (length.sign() == 0 && !length.isZero()) {
            return Real.UNKNOWN;
        }
        if (length.sign() >= 0) {
            return between(from, to);
        }
        // The atom at min_size lies above that limit, so an integral down from there passes none.
        Real downward = between(to, from).negate();
        return call.operand(2).equals(Formula.name("min_size")) ? downward.plus(atoms(to, from)) : downward;
    }

    private Real between(Real from, Real to) {
        if (from.isInfinite()) {
            Formula mirrored = call.operand(0).with(variable, Formula.apply(Operator.NEGATE, call.operand(1)));
            Real middle = to.min(Real.ZERO);
            return new Integral(evaluator, Builtin.INTEGRAL.of(mirrored, call.operand(1)))
                    .pieces(middle.negate(), Real.INFINITY)
                    .plus(between(middle, to));
        }
        if (aboutSizes) {
            int cuts = evaluator.law().atomCuts(from, to).size();
            if ((evaluator.law().hasManyAtoms() && !suitsBlocks(from, to)) || (cuts > 10 && !evaluator.spend(cuts))) {
                return Real.UNKNOWN;
            }
        }
        return (to.minus(from).isZero() ? Real.ZERO : pieces(from, to)).plus(atoms(from, to));
    }

    /**
     * Whether many atoms can be taken in blocks. Each function of the law must be taken at the variable itself, or it
     * would jump between the cuts.
     */
    private boolean suitsBlocks(Real from, Real to) {
        return from.isExact()
                && (to.isExact() || to.isInfinite())
                && evaluator.law().sizes().continuousParts().isEmpty()
                && body.parts()
                        .noneMatch(part -> Cuts.takesSize(part)
                                && part.uses(variable)
                                && !(part.lastOperand() instanceof Formula.Name));
    }

    private Real pieces(Real from, Real to) {
        List<Real> cuts = new Cuts(evaluator, call.operand(0), variable, from, to).all();
        if (evaluator.encloses()) {
            return new EnclosedQuadrature(new Univariate(evaluator, call), integrand).integrate(cuts);
        }
        Real sum = Real.ZERO;
        for (int i = 1; i < cuts.size() && !sum.isUnknown(); i++) {
            double negligible =
                    sum.isInfinite() ? 0 : sum.logMagnitude() + Quadrature.logTolerance(evaluator.digits()) - 1;
            sum = sum.plus(piece(cuts.get(i - 1), cuts.get(i), negligible));
        }
        return to.isInfinite() && !sum.isInfinite() && mayOutgrowTheTail() ? Real.UNKNOWN : sum;
    }

    /** An exponential overtakes a heavy tail in the end, perhaps far beyond the last node. */
    private boolean mayOutgrowTheTail() {
        return aboutSizes
                && evaluator.law().sizes().continuousParts().stream().anyMatch(Component::isHeavyTailed)
                && mayGrowExponentially(body);
    }

    private boolean mayGrowExponentially(Formula formula) {
        if (!formula.uses(variable) || (formula instanceof Formula.Call inner && inner.bindsVariable())) {
            return false;
        }
        if (formula.calls(Builtin.EXP)) {
            return isPositiveFarOut(formula.operand(0));
        }
        if (formula.is(Operator.POWER) && formula.operand(1).uses(variable)) {
            return isPositiveFarOut(formula.operand(1).times(formula.operand(0).minus(Formula.of(1))));
        }
        return formula.operands().stream().anyMatch(this::mayGrowExponentially);
    }

    private boolean isPositiveFarOut(Formula formula) {
        return evaluator
                        .function(formula, variable)
                        .apply(evaluator.of(new BigFraction(10).pow(60)))
                        .sign()
                > 0;
    }

    private Real piece(Real from, Real to, double logNegligible) {
        Real inside = to.isInfinite() ? from.plus(from) : from.plus(to).over(Real.of(2));
        if (Math.abs(inside.logMagnitude()) < 300
                && evaluator.law().sizes().continuousParts().stream()
                        .noneMatch(part -> part.covers(inside.toFraction()))) {
            Formula rest = Folding.fold(replaceDensity(Formula.of(0)));
            boolean block = rest.uses(variable) && isBlock(evaluator.law(), from, to);
            if (block || isStepFunction(rest)) {
                Real height =
                        evaluator.with(variable, block ? from.hull(to) : inside).value(rest);
                return height.isZero() ? height : height.times(to.minus(from));
            }
        }
        return new Quadrature(integrand, from, to, evaluator.digits(), logNegligible).integrate();
    }

    /** Whether there are atoms between two neighbouring cuts. */
    private boolean isBlock(Law law, Real from, Real to) {
        return law.hasManyAtoms() && aboutSizes && !law.atomsInside(from, to).isZero();
    }

    /** Whether the formula is constant between atoms. */
    private boolean isStepFunction(Formula formula) {
        if (formula.callsAny(Builtin.MOMENT_BELOW, Builtin.MOMENT_ABOVE, Builtin.OWN_ABOVE, Builtin.ATOM)
                && formula.lastOperand().equals(call.operand(1))) {
            return formula.calls(Builtin.ATOM) || !formula.operand(0).uses(variable);
        }
        return !formula.equals(call.operand(1)) && formula.operands().stream().allMatch(this::isStepFunction);
    }

    private Real atoms(Real from, Real to) {
        Law own = evaluator.own();
        if (!own.sizes().hasAtoms() || body.parts().noneMatch(part -> part.calls(Builtin.PDF) && part.uses(variable))) {
            return Real.ZERO;
        }
        if (degreeInDensity(body) > 1) {
            throw new Undefined("the law has atoms, and the integrand is not linear in " + density);
        }
        Formula at = replaceDensity(Formula.name("#mass"));
        Formula rest = Folding.fold(replaceDensity(Formula.of(0)));
        Real sum = Real.ZERO;
        BinaryOperator<Real> term = (t, mass) -> {
            Evaluator here = evaluator.with(variable, t).with("#mass", mass);
            return here.value(at).minus(here.value(rest));
        };
        List<Real> cuts = own.atomCuts(from, to).stream().map(evaluator::of).toList();
        for (int i = 0; i < cuts.size() && !sum.isUnknown(); i++) {
            Real t = cuts.get(i);
            if (i > 0 && isBlock(own, cuts.get(i - 1), t)) {
                sum = sum.plus(term.apply(cuts.get(i - 1).hull(t), own.atomsInside(cuts.get(i - 1), t)));
            }
            Real mass = own.atom(t);
            Real past = t.minus(from);
            Real left = to.minus(t);
            if (mass.isZero()
                    || past.sign() < 0
                    || left.sign() < 0
                    || (past.isZero() && !call.operand(2).equals(Formula.name("min_size")))) {
                continue;
            }
            if ((past.sign() == 0 && !past.isZero()) || (left.sign() == 0 && !left.isZero())) {
                return Real.UNKNOWN;
            }
            sum = sum.plus(term.apply(t, mass));
        }
        return sum;
    }

    /** 0 if the formula lacks pdf(t), 1 if it is linear in it, and more otherwise. */
    private int degreeInDensity(Formula formula) {
        if (formula.calls(Builtin.PDF)) {
            return formula.equals(density) ? 1 : formula.uses(variable) ? 2 : 0;
        }
        if (hidesVariable(formula)) {
            return 0;
        }
        int[] degrees =
                formula.operands().stream().mapToInt(this::degreeInDensity).toArray();
        int most = Arrays.stream(degrees).max().orElse(0);
        if (formula.is(Operator.TIMES) || formula.is(Operator.DIVIDE)) {
            return degrees[0] + degrees[1] * (formula.is(Operator.TIMES) ? 1 : 2);
        }
        boolean linear = formula.is(Operator.PLUS)
                || formula.is(Operator.MINUS)
                || formula.is(Operator.NEGATE)
                || formula.calls(Builtin.INTEGRAL);
        return linear ? most : Math.min(2, 2 * most);
    }

    private Formula replaceDensity(Formula value) {
        return replaceDensity(body, value);
    }

    private Formula replaceDensity(Formula formula, Formula value) {
        if (hidesVariable(formula)) {
            return formula;
        }
        return formula.equals(density) ? value : formula.mapOperands(operand -> replaceDensity(operand, value));
    }

    /** Whether the formula binds the variable anew. */
    private boolean hidesVariable(Formula formula) {
        return formula instanceof Formula.Call inner
                && inner.bindsVariable()
                && inner.operand(1).equals(call.operand(1));
    }
}
