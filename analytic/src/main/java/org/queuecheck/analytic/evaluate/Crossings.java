package org.queuecheck.analytic.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.real.Real;
import org.queuecheck.analytic.real.Undefined;

/** Where a function crosses given levels, by bisection between powers of ten and the points where it turns. Two turns in one decade cancel. */
final class Crossings {
    private static final List<BigFraction> DECADES = IntStream.rangeClosed(-12, 12)
            .mapToObj(decade -> new BigFraction(10).pow(decade))
            .flatMap(size -> Stream.of(size.negate(), size))
            .sorted()
            .toList();

    private final UnaryOperator<Real> function;
    private final Evaluator evaluator;
    private final Map<BigFraction, Real> known = new HashMap<>();

    Crossings(UnaryOperator<Real> function, Evaluator evaluator) {
        this.function = function;
        this.evaluator = evaluator;
    }

    List<Real> of(List<Real> levels) {
        BigFraction step = BigFraction.ONE.add(new BigFraction(10).pow(-evaluator.digits() / 2));
        List<BigFraction> turns = roots(place -> at(place.multiply(step)).minus(at(place)), DECADES);
        List<BigFraction> grid =
                Stream.concat(DECADES.stream(), turns.stream()).sorted().toList();
        return levels.stream()
                .filter(level -> !level.isInfinite())
                .flatMap(level -> roots(place -> at(place).minus(level), grid).stream())
                .map(evaluator::of)
                .toList();
    }

    private List<BigFraction> roots(Function<BigFraction, Real> miss, List<BigFraction> grid) {
        List<Real> misses = grid.stream().map(miss).toList();
        List<BigFraction> roots = new ArrayList<>();
        for (int i = 1; i < grid.size(); i++) {
            Real before = misses.get(i - 1);
            if (before.isZero()) {
                roots.add(grid.get(i - 1));
            } else if (before.sign() * misses.get(i).sign() < 0) {
                roots.add(bisect(miss, before.sign(), grid.get(i - 1), grid.get(i)));
            }
        }
        return roots;
    }

    /** To the working precision, since a jump that is misplaced by less than the nodes can see escapes the error. */
    private BigFraction bisect(Function<BigFraction, Real> miss, int signAtStart, BigFraction start, BigFraction end) {
        BigFraction low = start;
        BigFraction high = end;
        for (int i = 0; i < evaluator.digits() / Math.log10(2); i++) {
            BigFraction middle = low.add(high).divide(2);
            int sign = miss.apply(middle).sign();
            if (sign == 0) {
                return middle;
            } else if (sign == signAtStart) {
                low = middle;
            } else {
                high = middle;
            }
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
