package org.queuecheck.analytic.symbolic;

import java.util.Map;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Head;
import org.queuecheck.model.formula.Operator;

/**
 * Differentiates by the chain rule. Functions of the size law may be taken at the variable itself, or not depend on it.
 * The variable grows at the rate {@code speed}, the probability passed at {@code mass}, and that of an atom at {@code atom}.
 */
public record Derivatives(Formula variable, Formula speed, Formula mass, Formula atom) {
    private static final Formula ZERO = Formula.of(0);
    private static final Formula ONE = Formula.of(1);

    /** The rate at which each function's value changes with its last operand z; the first is a. */
    private static final Map<Head, Formula> SLOPES = Map.of(
            Builtin.SQRT, Formula.parse("1 / (2 * sqrt(z))"),
            Builtin.EXP, Formula.parse("exp(z)"),
            Builtin.LOG, Formula.parse("1 / z"),
            Builtin.ERFC, Formula.parse("-2 * exp(-z^2) / sqrt(pi)"),
            Builtin.GAMMA_LOWER, Formula.parse("z^(a - 1) * exp(-z)"),
            Builtin.GAMMA_UPPER, Formula.parse("-z^(a - 1) * exp(-z)"),
            Builtin.POLYLOG, Formula.parse("polylog(a - 1, z) / z"));

    /** The ordinary derivative, away from the law's atoms and ends. */
    public static Formula of(Formula formula, Formula variable) {
        return Folding.fold(new Derivatives(variable, ONE, Builtin.PDF.of(variable), ZERO).slope(formula));
    }

    /** The derivative by a size, over a stretch in which there are no jobs. */
    public static Formula betweenJobs(Formula formula, Formula size) {
        return Folding.fold(new Derivatives(size, ONE, ZERO, ZERO).slope(formula));
    }

    /** The derivative by the probability of an atom, as that passes from above the size to the size itself. */
    public static Formula throughAtom(Formula formula, Formula size) {
        return Folding.fold(new Derivatives(size, ZERO, ONE, ONE).slope(formula));
    }

    private boolean varies(Formula formula) {
        return formula.uses(variable.toString());
    }

    private Formula slope(Formula formula) {
        if (!varies(formula)) {
            return ZERO;
        }
        if (formula instanceof Formula.Call call) {
            return call(call);
        }
        if (!(formula instanceof Formula.Operation operation)) {
            return speed;
        }
        Formula left = formula.operand(0);
        Formula right = formula.lastOperand();
        return switch (operation.operator()) {
            case NEGATE, PLUS, MINUS -> formula.mapOperands(this::slope);
            case TIMES -> slope(left).times(right).plus(left.times(slope(right)));
            case DIVIDE ->
                slope(left).over(right).minus(left.times(slope(right)).over(RationalForms.power(right, 2)));
            case POWER ->
                varies(right)
                        ? formula.times(slope(right.times(Builtin.LOG.of(left))))
                        : right.times(Formula.apply(Operator.POWER, left, right.minus(ONE)))
                                .times(slope(left));
            case OR, AND, NOT, EQUAL, AT_MOST, LESS, AT_LEAST, GREATER -> throw new Declined("not a number");
        };
    }

    private Formula call(Formula.Call call) {
        if (call.calls(Builtin.INTEGRAL)) {
            return integral(call);
        }
        Formula last = call.lastOperand();
        Declined.unless(call.operands().size() == 1 || !varies(call.operand(0)), "no rule differentiates this");
        if (LawClass.takesSize(call)) {
            Declined.unless(last.equals(variable), "the size may meet an atom or an end of the law");
            if (call.calls(Builtin.PDF) || call.calls(Builtin.ATOM)) {
                return call.calls(Builtin.ATOM)
                        ? atom
                        : Builtin.DIFF.of(call, variable).times(speed);
            }
            Formula passing =
                    Formula.apply(Operator.POWER, variable, call.operand(0)).times(mass);
            return call.calls(Builtin.MOMENT_BELOW) ? passing : Formula.apply(Operator.NEGATE, passing);
        }
        Formula rule = SLOPES.get(call.head());
        if (rule == null) {
            throw new Declined("no rule differentiates " + call.head().symbol());
        }
        return rule.with(Map.of("a", call.operand(0), "z", last)).times(slope(last));
    }

    /** Leibniz's rule. */
    private Formula integral(Formula call) {
        Formula body = call.operand(0);
        Formula t = call.operand(1);
        boolean inside = !t.equals(variable) && varies(body);
        Declined.unless(
                !inside || body.parts().noneMatch(part -> LawClass.takesSize(part) && varies(part)),
                "the integrand may jump as the variable moves");
        Formula within = inside ? Builtin.INTEGRAL.of(slope(body), t, call.operand(2), call.operand(3)) : ZERO;
        return within.plus(atLimit(body, t, call.operand(3))).minus(atLimit(body, t, call.operand(2)));
    }

    private Formula atLimit(Formula body, Formula t, Formula limit) {
        if (!varies(limit)) {
            return ZERO;
        }
        Declined.unless(
                body.parts().noneMatch(LawClass::takesSize) || limit.equals(variable),
                "the limit may meet an atom or an end of the law");
        Declined.unless(
                mass.calls(Builtin.PDF) || body.parts().noneMatch(part -> part.calls(Builtin.PDF)),
                "the integral jumps at atoms");
        return body.with(t.toString(), limit).times(slope(limit));
    }
}
