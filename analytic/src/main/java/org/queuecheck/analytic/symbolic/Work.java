package org.queuecheck.analytic.symbolic;

import java.util.function.Function;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.evaluate.Budget;

/** The work left to a proof. It is counted, in units of about a microsecond, so a verdict is the same on every machine. */
public final class Work {
    /** What one evaluation in ball arithmetic costs. */
    private static final long BALL = 150;

    private final Budget budget;

    public Work(long units) {
        budget = new Budget(units);
    }

    public void spend(long units) {
        Declined.unless(budget.spend(units), "the limit on work was reached");
    }

    public void spendOnBall() {
        spend(BALL);
    }

    /** Runs a task in ball arithmetic within the work that is left. */
    public Real inBalls(int digits, Function<Budget, Real> task) {
        long cost = BALL * Math.max(1, digits * digits / 150);
        long allowed = Math.max(0, budget.left() / cost);
        Budget evaluations = new Budget(allowed);
        Real result = task.apply(evaluations);
        spend(cost * (1 + allowed - evaluations.left()));
        return result;
    }
}
