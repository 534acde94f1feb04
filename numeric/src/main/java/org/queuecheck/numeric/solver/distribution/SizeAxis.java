package org.queuecheck.numeric.solver.distribution;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.quadrature.GaussRule;
import org.queuecheck.numeric.solver.quadrature.Unresolvable;

/**
 * Integrates functions of the size whose values are vectors, by Gauss panels in the logarithm of the distance from
 * the last place where a density starts. Panels end wherever the law is not smooth, and are halved until the last
 * Legendre coefficients of every entry are negligible.
 */
final class SizeAxis {
    private static final GaussRule RULE = new GaussRule(24);
    private static final int ORDER = RULE.order();
    private static final double[][] EXPANSION = RULE.expansion();

    /** For the last coefficients, beside a panel's own integral. Gauss's rule is exact to twice their degree. */
    private static final double TOLERANCE = 1e-10;

    /** The same where they still fall fast, and so are not the trace of an oscillation that the nodes miss. */
    private static final double TOLERANCE_IF_FALLING = 1e-7;

    /** The same beside the whole integral. */
    private static final double NEGLIGIBLE = 1e-16;

    private static final int MOST_HALVINGS = 24;

    /** The sizes between two distances from an origin. Where no density lies, the policy treats all of them alike. */
    private record Stretch(double origin, double from, double to, boolean hasDensity) {
        double width() {
            return FastMath.log1p((to - from) / from);
        }
    }

    /** A stretch with an integrand's values at its nodes, each times the derivative of the size. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Sampled(Stretch stretch, Complex[][] values) {
        Complex sum(double[] weights, int entry) {
            double re = 0;
            double im = 0;
            for (int i = 0; i < values.length; i++) {
                re += weights[i] * values[i][entry].getReal();
                im += weights[i] * values[i][entry].getImaginary();
            }
            return new Complex(re, im);
        }

        /** The size of this Legendre coefficient and the next. */
        double coefficients(int degree, int entry) {
            return Remainders.norm(sum(EXPANSION[degree], entry)) + Remainders.norm(sum(EXPANSION[degree + 1], entry));
        }

        double magnitude(int entry) {
            double sum = 0;
            for (int i = 0; i < values.length; i++) {
                sum += RULE.weight(i) * Remainders.norm(values[i][entry]);
            }
            return sum;
        }

        /** The integrals up to a size within the stretch, or over all of it. */
        Complex[] upTo(double offset) {
            double[] weights = {(offset - stretch.from) / (stretch.to - stretch.from)};
            if (stretch.hasDensity) {
                weights = EXPANSION[0];
                if (offset < stretch.to) {
                    weights = partialWeights(FastMath.log1p((offset - stretch.from) / stretch.from) / stretch.width());
                }
            }
            Complex[] sums = new Complex[values[0].length];
            for (int k = 0; k < sums.length; k++) {
                sums[k] = sum(weights, k);
            }
            return sums;
        }
    }

    private final List<Stretch> stretches = new ArrayList<>();

    SizeAxis(SizeLaw law) {
        List<Branch> branches = law.continuousParts().stream().map(Branch::of).toList();
        NavigableSet<Double> breaks = new TreeSet<>(List.of(0.0, Double.MAX_VALUE));
        law.breaks().forEach(size -> breaks.add(Rationals.toDouble(size)));
        double origin = 0;
        for (double start : breaks.headSet(Double.MAX_VALUE)) {
            double end = requireNonNull(breaks.higher(start));
            List<Branch> present = branches.stream()
                    .filter(branch -> branch.origin() <= start && start < branch.end())
                    .toList();
            origin = present.stream().anyMatch(branch -> branch.origin() == start) ? start : origin;
            cover(origin, start - origin, end - origin, present);
        }
    }

    private void cover(double origin, double from, double to, List<Branch> present) {
        NavigableSet<Double> cuts = new TreeSet<>(List.of(from, to));
        for (Branch branch : present) {
            branch.landmarks().forEach(v -> cuts.add(branch.origin() - origin + Exponents.exp(v)));
            if (from == 0 && branch.origin() < origin) {
                cuts.add(1e-20 * Math.min(to, origin - branch.origin()));
            }
        }
        double start = from;
        for (double end : cuts.subSet(from, false, to, true)) {
            Size middle = new Size(origin, start / 2 + end / 2);
            boolean hasDensity = start > 0 && present.stream().anyMatch(branch -> branch.density(middle) > 0);
            stretches.add(new Stretch(origin, start, end, hasDensity));
            start = end;
        }
    }

    /** Adds the integral over the sizes from one to another that have a density. The integrand is uncertain by {@code noise} roundings. */
    void addIntegral(Complex[] sums, Size from, Size to, double noise, Function<Size, Complex[]> integrand) {
        List<Stretch> chosen = between(from, to).filter(Stretch::hasDensity).toList();
        refine(chosen, integrand, TOLERANCE + 1e-13 * noise, panel -> add(sums, panel.upTo(panel.stretch.to)));
    }

    /** The integral from 0 to any size up to {@code reach}, of a function that is constant where no sizes lie, and as good as constant up to {@code least}. */
    Function<Size, Complex[]> antiderivative(
            double least, Size reach, int entries, Function<Size, Complex[]> integrand) {
        List<Sampled> panels = new ArrayList<>();
        List<Complex[]> before = new ArrayList<>();
        Complex[] total = zeros(entries);
        List<Stretch> chosen = Stream.concat(Stream.of(new Stretch(0, 0, least, false)), between(Size.of(least), reach))
                .map(each -> each.to < 1e-13 * each.origin ? new Stretch(each.origin, each.from, each.to, false) : each)
                .toList();
        refine(chosen, integrand, TOLERANCE, panel -> {
            panels.add(panel);
            before.add(total.clone());
            add(total, panel.upTo(panel.stretch.to));
        });
        return size -> {
            int low = 0;
            for (int high = panels.size() - 1; low < high; ) {
                int middle = (low + high) >>> 1;
                Stretch stretch = panels.get(middle).stretch;
                if (size.past(stretch.origin) > stretch.to) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            Sampled panel = panels.get(low);
            return add(panel.upTo(Math.max(panel.stretch.from, size.past(panel.stretch.origin))), before.get(low));
        };
    }

    static Complex[] zeros(int count) {
        Complex[] zeros = new Complex[count];
        Arrays.fill(zeros, Complex.ZERO);
        return zeros;
    }

    static Complex[] add(Complex[] sums, Complex[] terms) {
        Arrays.setAll(sums, k -> sums[k].add(terms[k]));
        return sums;
    }

    static Complex[] times(Complex[] values, double factor) {
        Complex[] products = new Complex[values.length];
        Arrays.setAll(products, k -> values[k].multiply(factor));
        return products;
    }

    private Stream<Stretch> between(Size from, Size to) {
        return stretches.stream()
                .map(all -> new Stretch(
                        all.origin,
                        Math.max(all.from, from.past(all.origin)),
                        Math.min(all.to, to.past(all.origin)),
                        all.hasDensity))
                .filter(part -> part.from < part.to);
    }

    private static void refine(
            List<Stretch> chosen, Function<Size, Complex[]> integrand, double tolerance, Consumer<Sampled> sink) {
        List<Sampled> coarse =
                chosen.stream().map(each -> sample(each, integrand)).toList();
        double[] floors = new double[coarse.isEmpty() ? 0 : coarse.get(0).values[0].length];
        Arrays.setAll(
                floors,
                k -> NEGLIGIBLE
                        * coarse.stream()
                                .mapToDouble(panel -> panel.magnitude(k))
                                .sum());
        coarse.forEach(panel -> refine(panel, integrand, tolerance, floors, MOST_HALVINGS, sink));
    }

    private static void refine(
            Sampled panel,
            Function<Size, Complex[]> integrand,
            double tolerance,
            double[] floors,
            int halvings,
            Consumer<Sampled> sink) {
        Stretch whole = panel.stretch;
        boolean isRough = false;
        for (int k = floors.length - 1; k >= 0 && whole.hasDensity && !isRough; k--) {
            double last = panel.coefficients(ORDER - 2, k) - floors[k] - Double.MIN_NORMAL;
            double magnitude = panel.magnitude(k);
            isRough = last > tolerance * magnitude
                    && (last > TOLERANCE_IF_FALLING * magnitude || last > panel.coefficients(ORDER - 6, k) / 30);
        }
        if (!isRough) {
            sink.accept(panel);
            return;
        }
        if (halvings == 0) {
            throw new Unresolvable("the distribution changes too sharply with the size for the solver's quadrature");
        }
        double middle = Math.sqrt(whole.from) * Math.sqrt(whole.to);
        for (Stretch half : List.of(
                new Stretch(whole.origin, whole.from, middle, true),
                new Stretch(whole.origin, middle, whole.to, true))) {
            refine(sample(half, integrand), integrand, tolerance, floors, halvings - 1, sink);
        }
    }

    private static Sampled sample(Stretch stretch, Function<Size, Complex[]> integrand) {
        if (!stretch.hasDensity) {
            Size middle = new Size(stretch.origin, stretch.from / 2 + stretch.to / 2);
            return new Sampled(stretch, new Complex[][] {times(integrand.apply(middle), stretch.to - stretch.from)});
        }
        double width = stretch.width();
        Complex[][] values = new Complex[ORDER][];
        for (int i = 0; i < ORDER; i++) {
            double offset = stretch.from * Exponents.exp(width * RULE.node(i));
            values[i] = times(integrand.apply(new Size(stretch.origin, offset)), width * offset);
        }
        return new Sampled(stretch, values);
    }

    /** The weights that integrate the interpolant from 0 to this point of (0, 1). */
    private static double[] partialWeights(double point) {
        double[] legendre = GaussRule.legendre(ORDER, 2 * point - 1);
        double[] weights = new double[ORDER];
        for (int k = 0; k < ORDER; k++) {
            double integral = k == 0 ? point : (legendre[k + 1] - legendre[k - 1]) / (4 * k + 2);
            for (int i = 0; i < ORDER; i++) {
                weights[i] += integral * EXPANSION[k][i];
            }
        }
        return weights;
    }
}
