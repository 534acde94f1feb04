package org.queuecheck.analytic.evaluate;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.queuecheck.analytic.ball.Gauss;
import org.queuecheck.analytic.ball.Quadrature;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Head;
import org.queuecheck.model.formula.Operator;

/**
 * An integral from 0 up to the variable of another, as SRPT's residence time is in an average over sizes. Its integrand
 * is interpolated between the {@link Cuts}, so that the outer integral's nodes need no quadrature each. The error is
 * judged from the last coefficients.
 */
final class Antiderivative implements Head {
    private static final int MOST_HALVINGS = 80;

    /** Beyond the last cut more are made as they are needed, each at four times the one before, up to this magnitude. */
    private static final int LOG_FARTHEST_CUT = 1000;

    private static final int LAST_COEFFICIENTS = 4;
    private static final Real TWO = Real.of(2);

    private final Evaluator evaluator;
    private final Formula integral;
    private final UnaryOperator<Real> integrand;
    private final Supplier<List<Real>> cuts = Suppliers.memoize(this::findCuts);
    private final List<Real> upToCuts = new ArrayList<>(List.of(Real.ZERO));
    private final Map<Integer, Panel> panels = new HashMap<>();

    private Antiderivative(Evaluator evaluator, Formula integral) {
        this.evaluator = evaluator;
        this.integral = integral;
        integrand = evaluator.function(integral.operand(0), integral.operand(1).toString());
    }

    /** The integrand of an average over sizes, with a call of one of these for each such integral in it. */
    static Formula within(Formula outer, Evaluator evaluator) {
        Formula variable = outer.operand(1);
        Formula body = outer.operand(0);
        return body.is(Operator.TIMES) && body.operand(1).equals(Builtin.PDF.of(variable))
                ? replace(body, variable, evaluator, new HashMap<>())
                : body;
    }

    private static Formula replace(Formula part, Formula variable, Evaluator evaluator, Map<Formula, Head> known) {
        if (!Calculus.isCalledBy(part)) {
            return part.mapOperands(operand -> replace(operand, variable, evaluator, known));
        }
        boolean suits = part.calls(Builtin.INTEGRAL)
                && part.operands().subList(2, 4).equals(List.of(Formula.of(0), variable))
                && (part.operand(1).equals(variable) || !part.operand(0).uses(variable.toString()))
                && isOfTheLawAlone(part.operand(0), part.operand(1));
        return suits
                ? Formula.call(known.computeIfAbsent(part, key -> new Antiderivative(evaluator, key)), variable)
                : part;
    }

    /** Whether the variable enters only as the size in partial moments and roots, which hide no narrow feature. */
    private static boolean isOfTheLawAlone(Formula formula, Formula variable) {
        if (formula.callsAny(Builtin.MOMENT_BELOW, Builtin.BUSY_ROOT_UNDER)
                && formula.lastOperand().equals(variable)) {
            return formula.operands().stream()
                            .filter(each -> each.uses(variable.toString()))
                            .count()
                    == 1;
        }
        return !formula.uses(variable.toString())
                || (formula instanceof Formula.Operation
                        && formula.operands().stream().allMatch(each -> isOfTheLawAlone(each, variable)));
    }

    @Override
    public String symbol() {
        return "antiderivative";
    }

    Real at(Real point) {
        List<Real> ends = cuts.get();
        while (point.logMagnitude() < LOG_FARTHEST_CUT && !isBefore(point, ends.get(ends.size() - 1))) {
            ends.add(ends.get(ends.size() - 1).times(Real.of(4)));
        }
        int piece = 0;
        while (piece + 1 < ends.size() && !isBefore(point, ends.get(piece + 1))) {
            if (++piece == upToCuts.size()) {
                // Between atoms alone the integrand is constant, which the plain integral makes use of.
                Real whole = evaluator.law().sizes().continuousParts().isEmpty()
                        ? between(ends.get(piece - 1), ends.get(piece))
                        : panel(piece - 1).whole();
                upToCuts.add(upToCuts.get(piece - 1).plus(whole));
            }
        }
        Real from = ends.get(piece);
        if (piece + 1 == ends.size() || point.minus(from).sign() <= 0) {
            return point.sign() < 0
                    ? between(Real.ZERO, point)
                    : upToCuts.get(piece).plus(between(from, point));
        }
        return upToCuts.get(piece).plus(panel(piece).upTo(point));
    }

    private Panel panel(int piece) {
        return panels.computeIfAbsent(
                piece,
                key -> new Panel(
                        cuts.get().get(key),
                        cuts.get().get(key + 1),
                        upToCuts.get(key).logMagnitude(),
                        0));
    }

    private static boolean isBefore(Real point, Real cut) {
        Real past = point.minus(cut);
        return past.sign() <= 0 && !past.isZero();
    }

    private List<Real> findCuts() {
        List<Real> all = new ArrayList<>(
                new Cuts(evaluator, integral.operand(0), integral.operand(1).toString(), Real.ZERO, Real.INFINITY)
                        .all());
        all.remove(all.size() - 1);
        return all;
    }

    private Real between(Real from, Real to) {
        Formula.Call step = Builtin.INTEGRAL.of(
                integral.operand(0), integral.operand(1), Formula.name("#from"), Formula.name("#to"));
        return new Integral(evaluator.with("#from", from).with("#to", to), step).value();
    }

    /** It is halved when first asked, if its series has not settled. */
    private final class Panel {
        private final Real middle;
        private final Real half;
        private final List<Real> series;
        private final double logError;
        private final boolean settled;
        private final Supplier<Panel> left;
        private final Supplier<Panel> right;

        Panel(Real from, Real to, double logOfWhole, int depth) {
            int digits = evaluator.digits();
            half = to.minus(from).over(TWO).withLeastDigits(digits);
            middle = from.plus(half);
            series = Gauss.of(2 * digits).interpolate(y -> integrand.apply(middle.plus(half.times(y))), digits);
            List<Real> last = series.subList(series.size() - LAST_COEFFICIENTS, series.size());
            logError = last.stream().mapToDouble(Real::logMagnitude).max().orElseThrow() + half.logMagnitude() + 1;
            double logScale = Math.max(logOfWhole, series.get(0).times(half).logMagnitude());
            settled = logError <= logScale + Quadrature.logTolerance(digits) + 2
                    || last.stream().allMatch(coefficient -> coefficient.sign() == 0)
                    || depth == MOST_HALVINGS;
            left = Suppliers.memoize(() -> new Panel(from, middle, logScale, depth + 1));
            right = Suppliers.memoize(() -> new Panel(middle, to, logScale, depth + 1));
        }

        Real upTo(Real point) {
            if (settled) {
                return Gauss.integral(series, point.minus(middle).over(half))
                        .times(half)
                        .widened(logError);
            }
            return point.minus(middle).sign() <= 0
                    ? left.get().upTo(point)
                    : left.get().whole().plus(right.get().upTo(point));
        }

        private Real whole() {
            return settled
                    ? series.get(0).times(half).times(TWO).widened(logError)
                    : left.get().whole().plus(right.get().whole());
        }
    }
}
