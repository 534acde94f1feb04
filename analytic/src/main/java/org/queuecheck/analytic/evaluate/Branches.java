package org.queuecheck.analytic.evaluate;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/** Conditions on balls. Where the error bounds leave a condition in doubt, the result covers both branches. */
final class Branches {
    private Branches() {}

    /** {@code if(condition, a, b)}. */
    static Real choose(Evaluator evaluator, Formula.Call call) {
        int truth = truth(call.operand(0), (a, b) -> gap(evaluator.value(a), evaluator.value(b)));
        if (truth != 0) {
            return evaluator.value(call.operand(truth > 0 ? 1 : 2));
        }
        try {
            Real met = evaluator.value(call.operand(1));
            return met.isInfinite()
                    ? Real.UNKNOWN
                    : met.widened(met.minus(evaluator.value(call.operand(2))).logMagnitude());
        } catch (Undefined e) {
            return Real.UNKNOWN;
        }
    }

    /** 1 if the condition is surely met, -1 if surely not, else 0. {@code gaps} has the sign of one side less the other. */
    static int truth(Formula condition, BiFunction<Formula, Formula, Real> gaps) {
        Operator operator = ((Formula.Operation) condition).operator();
        if (operator.isLogical()) {
            IntStream parts = condition.operands().stream().mapToInt(part -> truth(part, gaps));
            return operator == Operator.OR
                    ? parts.max().orElseThrow()
                    : parts.min().orElseThrow() * (operator == Operator.NOT ? -1 : 1);
        }
        Real gap = gaps.apply(condition.operand(0), condition.operand(1));
        return gap.sign() == 0 && !gap.isZero() ? 0 : operator.holds(gap.sign()) ? 1 : -1;
    }

    /** The difference, which is 0 between equal infinities. */
    static Real gap(Real left, Real right) {
        return left.isInfinite() && right.isInfinite() && left.sign() == right.sign() ? Real.ZERO : left.minus(right);
    }
}
