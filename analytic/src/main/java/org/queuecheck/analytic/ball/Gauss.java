package org.queuecheck.analytic.ball;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The Gauss-Legendre rule, for a function that is analytic on a disc of {@link #REACH} half-lengths around the interval's middle. */
public final class Gauss {
    public static final int REACH = 3;

    /** The disc holds the Bernstein ellipse of r = 3 + √8, and each node gains a factor of r². */
    private static final double DIGITS_PER_NODE = 2 * Math.log10(REACH + Math.sqrt(REACH * REACH - 1));

    /** A root of the Legendre polynomial on (-1, 1). */
    private record Node(Real place, Real weight) {}

    /** P_n and its derivative at a point. */
    private record Legendre(Real value, Real slope) {}

    private static final Map<Integer, Gauss> RULES = new ConcurrentHashMap<>();

    private final List<Node> nodes;

    /** Row k gives coefficient k of a Legendre series from the values at the nodes. */
    private final Supplier<List<List<Real>>> projections = Suppliers.memoize(this::project);

    private Gauss(int digits) {
        int count = (int) Math.ceil((3 - Quadrature.logTolerance(digits)) / DIGITS_PER_NODE);
        nodes = IntStream.range(0, count).mapToObj(i -> node(i, count, digits)).toList();
    }

    /** The rule that suits this working precision. */
    public static Gauss of(int digits) {
        return RULES.computeIfAbsent(digits, Gauss::new);
    }

    /** The rule's result, without its error. */
    public Real apply(UnaryOperator<Real> function, Real middle, Real halfLength) {
        return nodes.stream()
                .map(node -> node.weight.times(function.apply(middle.plus(node.place.times(halfLength)))))
                .reduce(Real.ZERO, Real::plus)
                .times(halfLength);
    }

    /** The coefficients of the Legendre series on (-1, 1) that meets the function at the nodes. */
    public List<Real> interpolate(UnaryOperator<Real> function, int digits) {
        List<Real> values = nodes.stream()
                .map(node -> function.apply(node.place.withDigits(digits)))
                .toList();
        return projections.get().stream()
                .map(row -> IntStream.range(0, values.size())
                        .mapToObj(i -> row.get(i).withDigits(digits).times(values.get(i)))
                        .reduce(Real.ZERO, Real::plus))
                .toList();
    }

    /** The integral of a Legendre series from -1 to x. That of P_k is (P_(k+1) - P_(k-1)) / (2k + 1). */
    public static Real integral(List<Real> coefficients, Real x) {
        List<Real> p = polynomials(coefficients.size(), x);
        return IntStream.range(1, coefficients.size())
                .mapToObj(k -> coefficients
                        .get(k)
                        .times(p.get(k + 1).minus(p.get(k - 1)))
                        .over(Real.of(2L * k + 1)))
                .reduce(coefficients.get(0).times(x.plus(Real.ONE)), Real::plus);
    }

    private List<List<Real>> project() {
        List<List<Real>> atNodes = nodes.stream()
                .map(node -> polynomials(nodes.size(), node.place))
                .toList();
        return IntStream.range(0, nodes.size())
                .mapToObj(k -> IntStream.range(0, nodes.size())
                        .mapToObj(i -> nodes.get(i)
                                .weight
                                .times(atNodes.get(i).get(k))
                                .times(Real.of(2L * k + 1))
                                .over(Real.of(2)))
                        .toList())
                .toList();
    }

    /**
     * If the function stays within M of a constant on the disc, Chebyshev coefficient k is below 2 M / r^k. The rule
     * misses only the even ones from 2n on, each by at most 32/15 of itself, so its error is below 4.4 M h / r^2n.
     */
    public double logError(double logSpread, Real halfLength) {
        return Math.log10(4.4) + logSpread + halfLength.logMagnitude() - nodes.size() * DIGITS_PER_NODE;
    }

    /** By Newton's iteration, with spare digits for the growth of the balls in the recurrence. */
    private static Node node(int index, int count, int digits) {
        Real place = Real.within(StrictMath.cos(Math.PI * (index + 0.75) / (count + 0.5)), 0, 2 * digits + count);
        Legendre at;
        Real step;
        do {
            at = legendre(count, place);
            step = at.value.over(at.slope);
            place = place.minus(step).midpoint();
        } while (step.logMagnitude() > -digits - 10);
        Real weight = Real.of(2).over(Real.ONE.minus(place.times(place)).times(at.slope.times(at.slope)));
        return new Node(
                place.widened(-digits).withDigits(digits),
                weight.widened(-digits).withDigits(digits));
    }

    private static Legendre legendre(int degree, Real x) {
        List<Real> p = polynomials(degree, x);
        Real value = p.get(degree);
        return new Legendre(
                value,
                Real.of(degree)
                        .times(x.times(value).minus(p.get(degree - 1)))
                        .over(x.times(x).minus(Real.ONE)));
    }

    /** P_0 to P_degree at a point. */
    private static List<Real> polynomials(int degree, Real x) {
        List<Real> p = new ArrayList<>(List.of(Real.ONE, x));
        for (int n = 2; n <= degree; n++) {
            p.add(Real.of(2L * n - 1)
                    .times(x)
                    .times(p.get(n - 1))
                    .minus(Real.of(n - 1L).times(p.get(n - 2)))
                    .over(Real.of(n)));
        }
        return p;
    }
}
