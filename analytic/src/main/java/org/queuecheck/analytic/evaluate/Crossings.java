package org.queuecheck.analytic.evaluate;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.model.text.Rationals;

/**
 * Where a function crosses given levels in a range. Roots are bracketed by powers of ten, the ends of the range and the
 * points where it turns. Two turns in one decade cancel.
 */
final class Crossings {
    private static final List<BigFraction> DECADES = IntStream.rangeClosed(-12, 12)
            .mapToObj(decade -> new BigFraction(10).pow(decade))
            .flatMap(size -> Stream.of(size.negate(), size))
            .sorted()
            .toList();

    /** An end may be singular, so the search stops this share of the range short of it. */
    private static final BigFraction MARGIN = new BigFraction(10).pow(-12);

    private final UnaryOperator<Real> function;
    private final Evaluator evaluator;
    private final List<BigFraction> grid;
    private final Map<BigFraction, Real> known = new HashMap<>();

    Crossings(UnaryOperator<Real> function, Evaluator evaluator, Real from, Real to) {
        this.function = function;
        this.evaluator = evaluator;
        Real margin = (to.isInfinite() ? from.abs().max(Real.ONE) : to.minus(from)).times(evaluator.of(MARGIN));
        Stream<Real> ends = Stream.of(from.plus(margin), to.minus(margin));
        grid = Stream.concat(ends.flatMap(end -> end.midpoint().toPoint().stream()), DECADES.stream())
                .filter(place -> evaluator.of(place).minus(from).sign() > 0
                        && to.minus(evaluator.of(place)).sign() > 0)
                .sorted()
                .distinct()
                .toList();
    }

    List<Real> of(List<Real> levels) {
        BigFraction step = BigFraction.ONE.add(new BigFraction(10).pow(-evaluator.digits() / 2));
        List<BigFraction> turns = roots(place -> at(place.multiply(step)).minus(at(place)), grid);
        List<BigFraction> brackets =
                Stream.concat(grid.stream(), turns.stream()).sorted().toList();
        return levels.stream()
                .filter(level -> !level.isInfinite())
                .flatMap(level -> roots(place -> at(place).minus(level), brackets).stream())
                .map(evaluator::of)
                .toList();
    }

    private List<BigFraction> roots(Function<BigFraction, Real> miss, List<BigFraction> places) {
        List<Real> misses = places.stream().map(miss).toList();
        List<BigFraction> roots = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            Real here = misses.get(i);
            int before = i > 0 ? misses.get(i - 1).sign() : 0;
            int after = i + 1 < places.size() ? misses.get(i + 1).sign() : 0;
            if (here.isZero() || (here.sign() == 0 && !here.isUnknown() && before * after != 0)) {
                roots.add(places.get(i));
            } else if (here.sign() * after < 0) {
                roots.add(narrow(miss, places.get(i), places.get(i + 1)));
            }
        }
        return roots;
    }

    /**
     * To the working precision, since a jump that is misplaced by less than the nodes can see escapes the error. Secant
     * steps are taken while they stay in the bracket and halve the miss; otherwise the bracket is halved.
     */
    private BigFraction narrow(Function<BigFraction, Real> miss, BigFraction start, BigFraction end) {
        MathContext context = new MathContext(evaluator.digits());
        int signAtStart = miss.apply(start).sign();
        BigFraction low = start;
        BigFraction high = end;
        BigFraction previous = start;
        BigFraction last = end;
        for (int halvings = 0, steps = 0;
                halvings < evaluator.digits() / Math.log10(2) && steps < 10 * evaluator.digits();
                steps++) {
            Real ratio = miss.apply(last).over(miss.apply(previous));
            BigFraction next = low;
            if (ratio.logMagnitude() < Math.log10(0.5)) {
                Real step = evaluator.of(last.subtract(previous)).times(ratio.over(Real.ONE.minus(ratio)));
                next = step.midpoint()
                        .toPoint()
                        .map(last::add)
                        .map(guess -> Rationals.of(Rationals.toDecimal(guess, context)))
                        .orElse(low);
            }
            if (next.compareTo(low) <= 0 || next.compareTo(high) >= 0) {
                next = low.add(high).divide(2);
                halvings++;
            }
            int sign = miss.apply(next).sign();
            if (sign == 0) {
                return next;
            } else if (sign == signAtStart) {
                low = next;
            } else {
                high = next;
            }
            previous = last;
            last = next;
        }
        return high;
    }

    private Real at(BigFraction place) {
        return known.computeIfAbsent(place, key -> {
            try {
                Real value = function.apply(evaluator.of(place));
                return value.isInfinite() ? Real.UNKNOWN : value;
            } catch (Undefined outsideItsDomain) {
                return Real.UNKNOWN;
            }
        });
    }
}
