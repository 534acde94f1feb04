package org.queuecheck.analytic.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.real.Real;
import org.queuecheck.analytic.real.Undefined;

/** Where a function crosses given levels, by bisection between powers of ten. Two crossings in one decade cancel. */
final class Crossings {
    private static final List<BigFraction> GRID = IntStream.rangeClosed(-12, 12)
            .mapToObj(decade -> new BigFraction(10).pow(decade))
            .flatMap(size -> Stream.of(size.negate(), size))
            .sorted()
            .toList();

    private final UnaryOperator<Real> function;
    private final Evaluator evaluator;

    Crossings(UnaryOperator<Real> function, Evaluator evaluator) {
        this.function = function;
        this.evaluator = evaluator;
    }

    List<Real> of(List<Real> levels) {
        List<Real> values = GRID.stream().map(this::at).toList();
        List<Real> crossings = new ArrayList<>();
        for (Real level : levels.stream().filter(each -> !each.isInfinite()).toList()) {
            for (int i = 1; i < GRID.size(); i++) {
                Real before = values.get(i - 1).minus(level);
                if (before.isZero()) {
                    crossings.add(evaluator.of(GRID.get(i - 1)));
                } else if (before.sign() * values.get(i).minus(level).sign() < 0) {
                    crossings.add(bisect(level, before.sign(), GRID.get(i - 1), GRID.get(i)));
                }
            }
        }
        return crossings;
    }

    /** To the working precision, since a jump that is misplaced by less than the nodes can see escapes the error. */
    private Real bisect(Real level, int signAtStart, BigFraction start, BigFraction end) {
        BigFraction low = start;
        BigFraction high = end;
        for (int i = 0; i < evaluator.digits() / Math.log10(2); i++) {
            BigFraction middle = low.add(high).divide(2);
            int sign = at(middle).minus(level).sign();
            if (sign == 0) {
                return evaluator.of(middle);
            } else if (sign == signAtStart) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return evaluator.of(high);
    }

    private Real at(BigFraction place) {
        try {
            return function.apply(evaluator.of(place));
        } catch (Undefined outsideItsDomain) {
            return Real.UNKNOWN;
        }
    }
}
