package org.queuecheck.numeric.solver.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.quadrature.Unresolvable;

/**
 * The tail of a {@link JobTime} near one time, from a Fourier series whose partial sums are averaged with Gaussian
 * weights. That is the tail smoothed over a width that falls with the number of terms, so the error falls like a
 * Gaussian with the distance from the nearest kink. It is estimated by the modulus of the complex difference between
 * two such averages: unlike the real part, that has no zeros by chance, and it does not vanish on a jump.
 */
final class Inversion {
    /** A contour serves times from this share of its anchor on. */
    static final double RANGE = FastMath.pow(2, -0.25);

    /** Enough to tell in which cell a quantile lies. */
    static final int ROUGH_TERMS = 2 * Contour.BLOCK;

    static final int FEWEST_TERMS = 3 * Contour.BLOCK;
    private static final int MOST_TERMS = 1 << 18;

    /** The relative error to aim at while terms are cheap, and once {@link #CHEAP_WORK} is spent. */
    private static final double FINE_TOLERANCE = 2e-9;

    private static final double TOLERANCE = 4e-7;
    private static final long CHEAP_WORK = 200_000;
    private static final long MOST_WORK = 40_000_000;

    /** The share of the terms in the average that an estimate is compared with. */
    private static final double COARSER = 0.75;

    /** Enough for an error that falls only like the tenth root of the terms, as at the start of a singular density. */
    private static final double CUSP_SAFETY = 40;

    /** On a jump the error is half of it, and the difference is log(4/3) / pi of it. */
    private static final double SAFETY = 8;

    /** A relative allowance for the quadrature over sizes. */
    static final double QUADRATURE = 2e-10;

    /** An absolute one for the far ends of the densities, which are cut off. */
    static final double CUT_OFF = 1e-36;

    /** @param reducible the part of the error that more terms would lower */
    record Estimate(double value, double error, double reducible) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Block(double[] re, double[] im, double squares, long work) {}

    private final JobTime time;
    private final Contour contour;
    private final List<Train> trains;
    private final boolean hasAllAtoms;

    /** The integral of shift exp(shift u) P(time > u), for Chernoff's bound. */
    private final double growth;

    private final List<Block> blocks = new ArrayList<>();

    Inversion(JobTime time, double anchor) {
        this.time = time;
        WorkCount effort = new WorkCount();
        Contour best = new Contour(anchor, 0);
        double bestGrowth = 0;
        // Steps of this length cannot pass two poles unseen. They go on while Chernoff's bound falls.
        for (double bound = Double.POSITIVE_INFINITY; bound > CUT_OFF && best.shift() * anchor < 90; ) {
            Contour next = new Contour(anchor, best.shift() + 2 / anchor);
            double nextGrowth = growth(time, next, effort);
            double nextBound = nextGrowth / FastMath.expm1(next.shift() * anchor * RANGE);
            if (!(nextBound > 0 && nextBound < Math.min(bound, 10))) {
                break;
            }
            best = next;
            bestGrowth = nextGrowth;
            bound = nextBound;
        }
        contour = best;
        growth = bestGrowth;
        Optional<List<Train>> atoms = time.patterns.trains(contour, effort);
        trains = atoms.orElse(List.of());
        hasAllAtoms = atoms.isPresent();
    }

    /** NaN if the transform diverges at minus the shift, or is so near a pole that it cannot be integrated. */
    private static double growth(JobTime time, Contour contour, WorkCount effort) {
        try {
            JobTime.Samples sample =
                    time.samples(new Complex[] {new Complex(-contour.shift())}, contour, List.of(), effort);
            return contour.shift() * (sample.values()[0].getReal() + 1e-13 * sample.magnitudes()[0]);
        } catch (Unresolvable e) {
            return Double.NaN;
        }
    }

    private synchronized List<Block> blocks(int terms) {
        while (blocks.size() * Contour.BLOCK < terms) {
            WorkCount effort = new WorkCount();
            JobTime.Samples samples =
                    time.samples(contour.block(blocks.size() * Contour.BLOCK), contour, trains, effort);
            blocks.add(new Block(
                    Stream.of(samples.values())
                            .mapToDouble(value -> value.getReal() / contour.period())
                            .toArray(),
                    Stream.of(samples.values())
                            .mapToDouble(value -> value.getImaginary() / contour.period())
                            .toArray(),
                    DoubleStream.of(samples.magnitudes())
                            .map(each -> each / contour.period())
                            .map(each -> each * each)
                            .sum(),
                    effort.spent() + (blocks.isEmpty() ? 0 : blocks.get(blocks.size() - 1).work)));
        }
        return List.copyOf(blocks.subList(0, terms / Contour.BLOCK));
    }

    /** The number of terms to try next, or the same if this estimate is good enough or the best within reach. */
    int refine(int terms, Estimate estimate, double scale) {
        List<Block> known = blocks(terms);
        long work = known.get(known.size() - 1).work;
        long last = work - known.get(known.size() - 2).work;
        int more = (known.size() + 1) / 2;
        boolean isDone = estimate.reducible <= (work < CHEAP_WORK ? FINE_TOLERANCE : TOLERANCE) * scale
                || estimate.reducible <= estimate.error / 2;
        return isDone || terms >= MOST_TERMS || work + last * more > MOST_WORK ? terms : terms + more * Contour.BLOCK;
    }

    Estimate tail(BigFraction t) {
        for (int terms = FEWEST_TERMS; ; ) {
            Estimate estimate = tail(t, terms);
            int next = refine(terms, estimate, estimate.value);
            if (next == terms) {
                return estimate;
            }
            terms = next;
        }
    }

    Estimate tail(BigFraction t, int terms) {
        BigFraction past = t.subtract(time.origin);
        double u = Rationals.toDouble(past);
        List<Block> known = blocks(terms);
        Series series = new Series(known, u);
        double factor = 2 * Exponents.exp(contour.abscissa() * u);
        Complex sum = series.average(terms);
        double rest = factor * sum.getReal();
        double truncation =
                SAFETY * factor * sum.subtract(series.average(COARSER * terms)).norm();
        double rounding = 2e-15
                * factor
                * Math.sqrt(known.stream().mapToDouble(Block::squares).sum());
        // The weights pass half of a wave of this period, so the two averages differ if there is a longer one.
        double resolved = 2 * contour.period() / terms;
        double span = Rationals.toDouble(time.lattice);
        if (hasAllAtoms
                && terms > FEWEST_TERMS
                && span > 12 * resolved
                && t.divide(time.lattice).isInteger()) {
            // Right on a kink the error is a series in odd powers of 1 / terms, and Richardson's rule removes two.
            double[] once = extrapolated(
                    DoubleStream.iterate(terms, count -> count * COARSER)
                            .limit(4)
                            .map(count -> factor * series.average(count).getReal())
                            .toArray(),
                    1);
            double[] twice = extrapolated(once, 3);
            double error =
                    CUSP_SAFETY * Math.abs(twice[0] - twice[1]) + Math.abs(twice[0] - once[0]) / 10 + 16 * rounding;
            if (error < truncation) {
                truncation = error;
                rest = twice[0];
            }
        }
        double density = Math.abs(factor * series.slope(terms));
        double value = rest + time.direct(t, contour);
        for (Train train : trains) {
            value += train.tail(past);
        }
        double reducible = truncation
                + density
                        * time.patterns.ripples(u).stream()
                                .mapToDouble(ripple -> ripple.blur(resolved, !hasAllAtoms))
                                .max()
                                .orElse(0);
        double size = Math.abs(value) + reducible + rounding;
        double copies = Math.min(
                contour.abscissa() * contour.period() > 1 ? 2 * size : Double.POSITIVE_INFINITY,
                contour.shift() > 0 ? 2 * growth / FastMath.expm1(contour.shift() * (u + contour.period())) : 2);
        double error = reducible
                + rounding
                + copies * Exponents.exp(-contour.abscissa() * contour.period())
                + QUADRATURE * Math.min(size, Math.abs(1 - value) + 0.01)
                + 4 * time.traffic.inexactness * (size + u * density)
                + CUT_OFF / time.traffic.idle;
        if (!Double.isFinite(value + error)) {
            throw new Unresolvable("the distribution is beyond the range of the solver's arithmetic");
        }
        return new Estimate(value, error, reducible);
    }

    private static double[] extrapolated(double[] values, int power) {
        double ratio = FastMath.pow(COARSER, power);
        return IntStream.range(1, values.length)
                .mapToDouble(i -> (values[i - 1] - ratio * values[i]) / (1 - ratio))
                .toArray();
    }

    /** The partial sums at one time, and those of the derivative. */
    private final class Series {
        private final double[] re;
        private final double[] im;
        private final double[] slopes;

        Series(List<Block> known, double u) {
            re = new double[known.size() * Contour.BLOCK + 1];
            im = new double[re.length];
            slopes = new double[re.length];
            double spacing = contour.spacing();
            Complex step = Remainders.decay(new Complex(0, -spacing * u));
            Complex turn = Complex.ONE;
            for (int k = 0; k < re.length - 1; k++) {
                int i = k % Contour.BLOCK;
                Block block = known.get(k / Contour.BLOCK);
                turn = i % 16 == 0 ? Remainders.decay(new Complex(0, -spacing * u * (k + 0.5))) : turn.multiply(step);
                double a = block.re[i] * turn.getReal() - block.im[i] * turn.getImaginary();
                double b = block.re[i] * turn.getImaginary() + block.im[i] * turn.getReal();
                re[k + 1] = re[k] + a;
                im[k + 1] = im[k] + b;
                slopes[k + 1] = slopes[k] + contour.abscissa() * a - spacing * (k + 0.5) * b;
            }
        }

        Complex average(double terms) {
            return new Complex(average(re, terms), average(im, terms));
        }

        double slope(int terms) {
            return average(slopes, terms);
        }

        private static double average(double[] sums, double terms) {
            double middle = sums[(int) terms / 2];
            double sum = 0;
            double total = 0;
            for (int k = 0; k <= terms; k++) {
                double distance = 11.5 * (k / terms - 0.5);
                double weight = Exponents.exp(-distance * distance);
                sum += weight * (sums[k] - middle);
                total += weight;
            }
            return middle + sum / total;
        }
    }
}
