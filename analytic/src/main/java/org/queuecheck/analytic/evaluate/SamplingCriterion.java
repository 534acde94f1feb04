package org.queuecheck.analytic.evaluate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * Tells from a formula's form whether samples can be believed; it is a rule, not a proof. The formula must be "plain",
 * as the derived ones are: a polynomial in factors that change fast only at the {@link Cuts}, with no constant so large
 * or small that it could hide a term. Each method {@code of...} gives the decades by which the constants can scale a
 * term, or infinity for a form that is not allowed.
 *
 * @param local whether all the variables are those of derivatives, which look only near one point
 */
record SamplingCriterion(Evaluator evaluator, Set<String> variables, List<Real> ends, boolean local) {
    /** The most by which constants may scale a term. */
    private static final double MOST_DECADES = 12;

    /** A higher power can make a narrow peak. */
    private static final double MOST_POWER = 8;

    private static final double NOT_ALLOWED = Double.POSITIVE_INFINITY;
    private static final List<Builtin> LOADS = List.of(Builtin.LOAD_CAPPED, Builtin.LOAD_UNDER, Builtin.LOAD_FROM);

    /** {@code ends} are points at or near the ends of the range of the call's variable. */
    static boolean isMet(Evaluator evaluator, Formula.Call call, List<Real> ends) {
        try {
            return new SamplingCriterion(evaluator, Set.of(), ends, true).ofCalculus(call) <= MOST_DECADES;
        } catch (Undefined noValueAtAnEnd) {
            return false;
        }
    }

    private double ofCalculus(Formula call) {
        Set<String> more = new HashSet<>(variables);
        more.add(call.operand(1).toString());
        return call.operands().stream().skip(2).allMatch(this::isPlainBound)
                ? new SamplingCriterion(evaluator, more, ends, local && call.calls(Builtin.DIFF))
                        .ofPolynomial(call.operand(0))
                : NOT_ALLOWED;
    }

    private double ofPolynomial(Formula formula) {
        if (!varies(formula)) {
            return ofConstant(formula);
        }
        if (isSum(formula) || formula.is(Operator.NEGATE)) {
            return most(formula.operands(), this::ofPolynomial);
        }
        if (formula.is(Operator.TIMES)) {
            return ofPolynomial(formula.operand(0)) + ofPolynomial(formula.operand(1));
        }
        if (formula.is(Operator.DIVIDE)) {
            return ofPolynomial(formula.operand(0)) + ofFactor(formula.operand(1));
        }
        if (formula.is(Operator.POWER) && !varies(formula.operand(1))) {
            Real power = evaluator.value(formula.operand(1));
            if (power.isWhole() && power.sign() > 0) {
                return ofPower(ofPolynomial(formula.operand(0)), formula.operand(1));
            }
        }
        if (formula.calls(Builtin.IF) && isLinearCondition(formula.operand(0))) {
            return most(formula.operands().subList(1, 3), this::ofPolynomial);
        }
        if (formula.calls(Builtin.LOG)) {
            return ofFactor(formula.operand(0));
        }
        return Calculus.isCalledBy(formula) ? ofCalculus(formula) : ofFactor(formula);
    }

    /** A factor vanishes only at cuts, so it may be a divisor or stand under a root. */
    private double ofFactor(Formula formula) {
        if (!varies(formula)) {
            return ofConstant(formula);
        }
        if (formula instanceof Formula.Name || isLoad(formula)) {
            return 0;
        }
        if (isSum(formula)) {
            // Cancellation is what makes narrow peaks.
            boolean safe = isLinear(formula)
                    || (isMonotone(formula) && keepsSign(List.of(formula)))
                    || (formula.is(Operator.PLUS) && keepsSign(formula.operands()));
            return safe ? most(formula.operands(), this::ofFactor) : NOT_ALLOWED;
        }
        if (formula.calls(Builtin.EXP) || (formula.is(Operator.POWER) && !varies(formula.operand(0)))) {
            return isLinear(formula.lastOperand())
                    ? ofPolynomial(formula.lastOperand()) + decades(at(Real.ZERO, formula))
                    : NOT_ALLOWED;
        }
        if (formula.is(Operator.POWER)) {
            return varies(formula.operand(1)) ? NOT_ALLOWED : ofPower(ofFactor(formula.operand(0)), formula.operand(1));
        }
        if (formula instanceof Formula.Operation || formula.calls(Builtin.SQRT)) {
            return formula.operands().stream().mapToDouble(this::ofFactor).sum();
        }
        if (formula.calls(Builtin.LOG) || formula.calls(Builtin.INTEGRAL)) {
            return isMonotone(formula) && keepsSign(List.of(formula)) ? ofPolynomial(formula) : NOT_ALLOWED;
        }
        boolean known = formula.callsAny(Builtin.ABS, Builtin.MIN, Builtin.MAX) || !Calculus.isMathematics(formula);
        return known ? ofArguments(formula) : NOT_ALLOWED;
    }

    /** The arguments of a metric may be labelled, and may be laws with arguments of their own. */
    private double ofArguments(Formula call) {
        return most(call.operands(), argument -> {
            if (!varies(argument)) {
                return isReliable(argument) ? 0 : NOT_ALLOWED;
            }
            if (isLinear(argument)) {
                return ofPolynomial(argument);
            }
            if (argument.label().isPresent()) {
                return ofArguments(argument);
            }
            // A derivative keeps its steps clear of the breaks that a curved size could meet.
            boolean isSize = Cuts.takesSize(call) && argument.equals(call.lastOperand());
            return local && isSize && variables.stream().allMatch(variable -> Calculus.isElementary(argument, variable))
                    ? ofFactor(argument)
                    : NOT_ALLOWED;
        });
    }

    private double ofPower(double ofBase, Formula exponent) {
        double power = Math.abs(evaluator.value(exponent).toDouble());
        return power <= MOST_POWER && isReliable(exponent) ? ofBase * Math.max(1, power) : NOT_ALLOWED;
    }

    private double ofConstant(Formula formula) {
        return isReliable(formula) ? decades(evaluator.value(formula)) : NOT_ALLOWED;
    }

    private static double decades(Real value) {
        return value.isZero() || value.isInfinite() ? 0 : Math.abs(value.logMagnitude());
    }

    /** Whether each integral, sum, limit and derivative inside a constant meets the criterion itself. */
    private boolean isReliable(Formula constant) {
        return Calculus.isCalledBy(constant)
                ? ofCalculus(constant) <= MOST_DECADES
                : constant.operands().stream().allMatch(this::isReliable);
    }

    private boolean isPlainBound(Formula bound) {
        return varies(bound) ? isLinear(bound) : isReliable(bound);
    }

    private boolean isLinearCondition(Formula condition) {
        boolean isLogical = ((Formula.Operation) condition).operator().isLogical();
        return condition.operands().stream().allMatch(isLogical ? this::isLinearCondition : this::isPlainBound);
    }

    /** Whether it is a chain of monotone functions, whose other operands are constant. */
    private boolean isMonotone(Formula formula) {
        if (isLinear(formula) || isLoad(formula)) {
            return true;
        }
        if (formula.calls(Builtin.INTEGRAL)) {
            return !varies(formula.operand(2)) && isLinear(formula.operand(3)) && isOfOwnVariable(formula);
        }
        List<Formula> varying = formula.operands().stream().filter(this::varies).toList();
        boolean monotone = formula instanceof Formula.Operation
                || formula.callsAny(Builtin.EXP, Builtin.LOG, Builtin.SQRT, Builtin.MOMENT_BELOW, Builtin.MOMENT_ABOVE);
        return monotone && varying.size() == 1 && isMonotone(varying.get(0));
    }

    /** Whether only the limits vary, and the integrand is a factor. */
    private boolean isOfOwnVariable(Formula integral) {
        String own = integral.operand(1).toString();
        Formula integrand = integral.operand(0);
        return variables.stream().noneMatch(variable -> !variable.equals(own) && integrand.uses(variable))
                && new SamplingCriterion(evaluator, Set.of(own), ends, false).ofFactor(integrand) <= MOST_DECADES;
    }

    /** These are monotone, though their definitions do not show it. */
    private boolean isLoad(Formula formula) {
        return variables.stream()
                .filter(variable -> !variable.equals("rho"))
                .flatMap(variable -> LOADS.stream().map(load -> load.of(Formula.name(variable))))
                .anyMatch(load -> Definitions.expand(load).equals(formula));
    }

    private boolean keepsSign(List<Formula> formulas) {
        Set<Integer> signs = new HashSet<>();
        formulas.forEach(
                formula -> ends.forEach(end -> signs.add(at(end, formula).sign())));
        return !(signs.contains(1) && signs.contains(-1));
    }

    private Real at(Real point, Formula formula) {
        Evaluator there = evaluator;
        for (String variable : variables) {
            there = there.with(variable, point);
        }
        return there.value(formula);
    }

    private boolean varies(Formula formula) {
        return variables.stream().anyMatch(formula::uses);
    }

    private boolean isLinear(Formula formula) {
        return variables.stream().allMatch(variable -> Cuts.isLinear(formula, variable));
    }

    private static boolean isSum(Formula formula) {
        return formula.is(Operator.PLUS) || formula.is(Operator.MINUS);
    }

    private static double most(List<Formula> formulas, ToDoubleFunction<Formula> decades) {
        return formulas.stream().mapToDouble(decades).max().orElse(0);
    }
}
