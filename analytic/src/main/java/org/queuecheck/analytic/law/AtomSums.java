package org.queuecheck.analytic.law;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Elementary;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.model.size.Atoms;
import org.queuecheck.model.text.Rationals;

/** The partial moments of a law's atoms, from running sums of whole numbers over a common denominator. */
final class AtomSums {
    /** An integral over more atoms than this takes them in blocks, and encloses each block's part in a ball. */
    private static final int MOST_TAKEN_SINGLY = 5000;

    // A block spans at most one of so many equal parts: of the range of log sizes, of its atoms, and of those beyond
    // it.
    private static final int BLOCKS_BY_SIZE = 1000;
    private static final int BLOCKS_BY_COUNT = 500;
    private static final int BLOCKS_OF_THE_TAIL = 100;

    /** Beyond this many atoms, the common denominator of 1/X is too large, and those sums are rounded. */
    private static final int MOST_EXACT_INVERSES = 50;

    /** The sums are the same at every load and precision. They must not refer to their key. */
    private static final Map<Atoms, AtomSums> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    /** Numerator i, over the denominator, is the sum over the first i atoms. */
    private record Sums(List<BigInteger> numerators, BigInteger denominator) {}

    private record Key(int order, int places) {}

    private final List<BigFraction> sizes;
    private final List<BigFraction> weights;
    private final double[] values;
    private final Map<Key, Sums> sums = new ConcurrentHashMap<>();

    private AtomSums(Atoms atoms) {
        sizes = atoms.sizes();
        weights = atoms.probabilities();
        values = IntStream.range(0, atoms.count()).mapToDouble(atoms::value).toArray();
    }

    static AtomSums of(Atoms atoms) {
        return KNOWN.computeIfAbsent(atoms, AtomSums::new);
    }

    /** E[X^order; X is an atom]. */
    Real whole(int order, int digits) {
        return between(order, 0, sizes.size(), digits);
    }

    /** The same for the atoms on one side of x. */
    Real partial(int order, Real x, Law.Side side, int digits) {
        IntFunction<Real> splitAt = count ->
                side == Law.Side.BELOW ? between(order, 0, count, digits) : between(order, count, sizes.size(), digits);
        int count = countUpTo(x, digits);
        if (count >= 0) {
            return splitAt.apply(count);
        }
        return canBracket(x)
                ? splitAt.apply(countUpTo(end(x, -1), digits)).hull(splitAt.apply(countUpTo(end(x, 1), digits)))
                : Real.UNKNOWN;
    }

    /** E[exp(-sX); X is an atom up to x]. */
    Real transform(Real s, Real x, int digits, LongPredicate pay) {
        int count = x.isInfinite() ? (x.sign() > 0 ? sizes.size() : 0) : countUpTo(x, digits);
        if (count < 0 || !pay.test(count)) {
            return Real.UNKNOWN;
        }
        return IntStream.range(0, count)
                .mapToObj(i -> Elementary.exp(
                                s.times(Real.of(sizes.get(i), digits)).negate())
                        .times(Real.of(weights.get(i), digits)))
                .reduce(Real.ZERO, Real::plus);
    }

    /** P(X = x). */
    Real mass(Real x, int digits) {
        int count = countUpTo(x, digits);
        if (count >= 0) {
            return count > 0 && x.isExact() && x.toFraction().equals(sizes.get(count - 1))
                    ? Real.of(weights.get(count - 1), digits)
                    : Real.ZERO;
        }
        if (!canBracket(x)) {
            return Real.UNKNOWN;
        }
        List<BigFraction> inside = weights.subList(countUpTo(end(x, -1), digits), countUpTo(end(x, 1), digits));
        return Real.ZERO.hull(Real.of(Collections.max(inside), digits));
    }

    /** Whether a ball that holds atoms is bounded by way of its two ends. */
    private boolean canBracket(Real ball) {
        return isMany() && ball.logRadius() < 99;
    }

    boolean isMany() {
        return sizes.size() > MOST_TAKEN_SINGLY;
    }

    /** An exact number just outside a ball, on the side of this sign. */
    private static Real end(Real ball, int side) {
        BigDecimal reach = new BigDecimal(
                side * Math.pow(10, Math.max(-100, Math.min(100, ball.logRadius() + 1e-4))), MathContext.DECIMAL32);
        return Real.of(Rationals.of(ball.centre().add(reach)), ball.digits());
    }

    /**
     * Where an integral is cut: at the atoms in its range and the next on each side. Of many, only enough are kept that
     * the size, and the share of jobs beyond it, change little from one to the next.
     */
    List<BigFraction> cuts(Real from, Real to, int digits) {
        int first = Math.max(0, countUpTo(from, digits) - 1);
        int beyond = countUpTo(to, digits);
        int last = beyond < 0 ? sizes.size() - 1 : Math.min(sizes.size() - 1, beyond);
        if (last - first < MOST_TAKEN_SINGLY) {
            return sizes.subList(first, last + 1);
        }
        List<BigFraction> kept = new ArrayList<>();
        double ratio = Math.pow(values[last] / values[first], 1.0 / BLOCKS_BY_SIZE);
        for (int i = first, previous = first; i <= last; i++) {
            if (i <= first + 1
                    || i >= last - 1
                    || values[i + 1] > ratio * values[previous]
                    || i - previous
                            >= Math.min((last - first) / BLOCKS_BY_COUNT, (sizes.size() - i) / BLOCKS_OF_THE_TAIL)) {
                kept.add(sizes.get(i));
                previous = i;
            }
        }
        return kept;
    }

    /** The number of atoms up to x, or -1 if x cannot be told from one of them. */
    private int countUpTo(Real x, int digits) {
        if (x.isExact()) {
            int index = Collections.binarySearch(sizes, x.toFraction());
            return index < 0 ? -index - 1 : index + 1;
        }
        int low = 0;
        for (int high = sizes.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            int side = x.minus(Real.of(sizes.get(middle), digits)).sign();
            if (side == 0) {
                return -1;
            }
            low = side > 0 ? middle + 1 : low;
            high = side > 0 ? high : middle;
        }
        return low;
    }

    private Real between(int order, int from, int to, int digits) {
        if (from == to) {
            return Real.ZERO;
        }
        // No term is below 1e-50, so cutting each at these places keeps all the digits.
        int places = order < 0 && sizes.size() > MOST_EXACT_INVERSES ? digits + 60 : 0;
        Sums running = sums.computeIfAbsent(new Key(order, places), this::add);
        Real sum = Real.of(
                new BigFraction(running.numerators.get(to).subtract(running.numerators.get(from)), running.denominator),
                digits);
        return places == 0
                ? sum
                : sum.plus(Real.within(0, 1, digits)
                        .times(Real.of(new BigFraction(BigInteger.valueOf(to - from), running.denominator), digits)));
    }

    private Sums add(Key key) {
        List<BigFraction> bases = key.order < 0 && key.places == 0
                ? sizes.stream().map(BigFraction::reciprocal).toList()
                : sizes;
        int power = Math.abs(key.order);
        BigInteger denominator = key.places > 0
                ? BigInteger.TEN.pow(key.places)
                : commonDenominator(weights).multiply(commonDenominator(bases).pow(power));
        BigInteger[] numerators = new BigInteger[sizes.size() + 1];
        numerators[0] = BigInteger.ZERO;
        for (int i = 0; i < sizes.size(); i++) {
            BigInteger top = key.places > 0
                    ? bases.get(i).getDenominator()
                    : bases.get(i).getNumerator();
            BigInteger bottom =
                    key.places > 0 ? bases.get(i).getNumerator() : bases.get(i).getDenominator();
            numerators[i + 1] = numerators[i].add(denominator
                    .multiply(weights.get(i).getNumerator())
                    .multiply(top.pow(power))
                    .divide(weights.get(i).getDenominator().multiply(bottom.pow(power))));
        }
        return new Sums(List.of(numerators), denominator);
    }

    private static BigInteger commonDenominator(List<BigFraction> values) {
        return values.stream()
                .map(BigFraction::getDenominator)
                .distinct()
                .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
    }
}
