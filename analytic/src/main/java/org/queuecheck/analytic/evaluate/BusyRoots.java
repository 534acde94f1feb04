package org.queuecheck.analytic.evaluate;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.model.formula.Formula;

/**
 * The root of g(z) = z - s - rate (1 - E[exp(-zY)]). For z >= 0, g is convex, with a slope from 1 - load to 1. So the
 * secant method finds the root, and any z is within |g(z)| / (1 - load) of it.
 */
final class BusyRoots {
    private static final int MOST_STEPS = 200;

    /** Of the working digits, those that a root is found to. */
    private static final double DIGITS_SHARE = 0.55;

    private record Equation(Formula mean, Formula shortfall) {}

    private static final Map<JobStream, Equation> EQUATIONS = Arrays.stream(JobStream.values())
            .collect(Collectors.toMap(
                    Function.identity(),
                    jobs -> new Equation(Definitions.expand(jobs.moment(1)), Definitions.expand(jobs.shortfall()))));

    /** A formula asks for one root several times, and an integral asks next for one that is near. */
    private List<Object> recentKey = List.of();

    private Real recent = Real.UNKNOWN;

    Real value(Evaluator evaluator, Formula.Call call) {
        JobStream jobs = JobStream.withRoot(call).orElseThrow();
        Real rate = evaluator.value(call.operand(0));
        Real s = evaluator.value(call.operand(1)).withLeastDigits(evaluator.digits());
        Real x = call.head().takesSize() ? evaluator.value(call.lastOperand()) : Real.INFINITY;
        if (rate.sign() < 0 || s.sign() < 0 || rate.isInfinite() || s.isInfinite() || x.sign() < 0) {
            throw Undefined.outOfScope(call.head().symbol() + " of a number that is negative or infinite");
        }
        if (rate.sign() == 0 && !rate.isZero()) {
            return Real.UNKNOWN;
        }
        List<Object> key = List.of(jobs, rate.toString(), s.toString(), x);
        if (!key.equals(recentKey)) {
            Equation equation =
                    requireNonNull(EQUATIONS.get(x.isInfinite() && call.head().takesSize() ? JobStream.ALL : jobs));
            Evaluator atX = evaluator.with("x", x);
            recent = solve(rate, s, rate.times(atX.value(equation.mean)), atX.function(equation.shortfall, "s"));
            recentKey = key;
        }
        return recent;
    }

    private Real solve(Real rate, Real s, Real load, UnaryOperator<Real> shortfall) {
        Real leastSlope = Real.ONE.minus(load);
        if (leastSlope.sign() < 0 || leastSlope.isZero()) {
            throw Undefined.outOfScope("a busy period at a load of 1 or more");
        }
        if (leastSlope.sign() == 0 || s.sign() == 0 || load.isZero()) {
            return leastSlope.sign() > 0 && (s.isZero() || s.sign() > 0) ? s : Real.UNKNOWN;
        }
        UnaryOperator<Real> g = z -> z.minus(s).minus(rate.times(shortfall.apply(z)));
        Real most = s.plus(rate).min(s.over(leastSlope));
        Real z = (recent.minus(s).sign() > 0 ? recent.min(most) : most).midpoint();
        Real miss = g.apply(z);
        Real slope = Real.ONE;
        for (int step = 0; step < MOST_STEPS && miss.sign() != 0 && slope.sign() > 0; step++) {
            if (miss.over(leastSlope).logMagnitude() < z.logMagnitude() - DIGITS_SHARE * s.digits()) {
                break;
            }
            Real next = z.minus(miss.over(slope)).max(s).min(most).midpoint();
            Real nextMiss = g.apply(next);
            slope = nextMiss.minus(miss)
                    .over(next.minus(z).widened(z.logMagnitude() - s.digits()))
                    .midpoint();
            z = next;
            miss = nextMiss;
        }
        return z.sign() > 0 ? z.widened(miss.over(leastSlope).logMagnitude()) : Real.UNKNOWN;
    }
}
