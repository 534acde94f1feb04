package org.queuecheck.numeric.solver.distribution;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.queuecheck.numeric.solver.mg1.Ties;

/**
 * A measure on sizes, as a tree whose leaves are atoms and panels of a density. A subtree that is narrow beside 1 / |z|
 * gives its transform by one series in its central moments, so the cost hardly depends on the number of leaves.
 */
abstract class SizeMeasure {
    static final SizeMeasure EMPTY = atom(0, 0);

    /** The series is used up to this product of |z| and the radius, where MOMENTS terms reach the last digit. */
    private static final double SERIES_REACH = 3;

    static final int MOMENTS = 28;

    /** A part with exp(-zx) below exp(-FAR) throughout is seen only by its mass and its mean. */
    private static final double FAR = 45;

    final double origin;

    /** The ends and the mean, as distances from the origin. */
    final double from;

    final double to;
    final double centre;
    final double mass;
    final double radius;

    private volatile double @Nullable [] moments;

    SizeMeasure(double origin, double from, double to, double mass, double centre) {
        this.origin = origin;
        this.from = from;
        this.to = to;
        this.mass = mass;
        this.centre = centre;
        radius = Math.max(to - centre, centre - from);
    }

    static SizeMeasure atom(double size, double mass) {
        return atom(Size.of(size), mass);
    }

    static SizeMeasure atom(Size size, double mass) {
        return new Point(size, mass);
    }

    /** The sum of measures, which should be in rising order. */
    static SizeMeasure sum(List<SizeMeasure> parts) {
        int count = parts.size();
        return count < 2
                ? parts.stream().findFirst().orElse(EMPTY)
                : sum(parts.subList(0, count / 2)).plus(sum(parts.subList(count / 2, count)));
    }

    final SizeMeasure plus(SizeMeasure other) {
        if (mass == 0 || other.mass == 0) {
            return mass == 0 ? other : this;
        }
        return origin <= other.origin ? new Pair(this, other) : new Pair(other, this);
    }

    final double mean() {
        return origin + centre;
    }

    /** The integral of the size; for a measure of arrival rates, the load. */
    final double load() {
        return mass * mean();
    }

    final double deviation() {
        return radius == 0 ? 0 : radius * Math.sqrt(2 * moments()[2] / mass);
    }

    /** The part on one side of a size. All leaves must have the same origin. */
    final SizeMeasure part(Side side, Size size, Ties ties) {
        double cut = size.past(origin);
        if (from == cut && to == cut) {
            return ties == Ties.INCLUDED ? this : EMPTY;
        }
        if (cut < from || cut > to) {
            return (cut < from) == (side == Side.ABOVE) ? this : EMPTY;
        }
        return split(side, size, ties);
    }

    enum Side {
        BELOW,
        ABOVE
    }

    final Remainders at(Complex z, WorkCount effort) {
        Remainders sums = new Remainders(z);
        if (mass > 0) {
            addTo(sums);
        }
        effort.spend(sums.terms + 1L);
        return sums;
    }

    private void addTo(Remainders sums) {
        double reach = sums.modulus * radius;
        if (sums.re * (origin + from) > FAR) {
            sums.addFar(mass, load(), Complex.ZERO);
        } else if (radius == 0) {
            sums.add(mass, mean(), 0, 0);
        } else if (reach <= SERIES_REACH) {
            int count = reach < 1e-3 ? 8 : Math.min(MOMENTS, 16 + 2 * (int) (3 * reach));
            Complex spread = Remainders.series(moments(), count, -sums.re * radius, -sums.im * radius);
            sums.add(mass, mean(), spread.getReal(), spread.getImaginary());
        } else {
            addWide(sums);
        }
    }

    private double[] moments() {
        double[] known = moments;
        if (known == null) {
            known = centralMoments();
            moments = known;
        }
        return known;
    }

    /** The integrals of ((size - mean) / radius)^k / k!. */
    abstract double[] centralMoments();

    abstract SizeMeasure split(Side side, Size size, Ties ties);

    /** Adds the transform where the series would be too long. */
    abstract void addWide(Remainders sums);

    private static final class Point extends SizeMeasure {
        Point(Size size, double mass) {
            super(size.origin(), size.offset(), size.offset(), mass, size.offset());
        }

        @Override
        double[] centralMoments() {
            return new double[] {mass};
        }

        @Override
        SizeMeasure split(Side side, Size size, Ties ties) {
            return this;
        }

        @Override
        void addWide(Remainders sums) {
            sums.add(mass, mean(), 0, 0);
        }
    }

    private static final class Pair extends SizeMeasure {
        private final SizeMeasure first;
        private final SizeMeasure second;

        Pair(SizeMeasure first, SizeMeasure second) {
            this(first, second, second.origin - first.origin, first.mass + second.mass);
        }

        private Pair(SizeMeasure first, SizeMeasure second, double lead, double mass) {
            super(
                    first.origin,
                    Math.min(first.from, lead + second.from),
                    Math.max(first.to, lead + second.to),
                    mass,
                    first.mass / mass * first.centre + second.mass / mass * (lead + second.centre));
            this.first = first;
            this.second = second;
        }

        @Override
        double[] centralMoments() {
            double[] sum = new double[MOMENTS];
            for (SizeMeasure part : List.of(first, second)) {
                double[] own = part.moments().clone();
                double scale = 1;
                for (int k = 0; k < own.length; k++, scale *= part.radius / radius) {
                    own[k] *= scale;
                }
                double shift = (part.origin - origin + part.centre - centre) / radius;
                double power = 1;
                for (int j = 0; j < MOMENTS && Math.abs(power) > 1e-100; j++, power *= shift / j) {
                    for (int k = 0; k < own.length && j + k < MOMENTS; k++) {
                        sum[j + k] += power * own[k];
                    }
                }
            }
            return sum;
        }

        @Override
        SizeMeasure split(Side side, Size size, Ties ties) {
            SizeMeasure one = first.part(side, size, ties);
            SizeMeasure other = second.part(side, size, ties);
            return one == first && other == second ? this : one.plus(other);
        }

        @Override
        void addWide(Remainders sums) {
            first.addTo(sums);
            second.addTo(sums);
        }
    }
}
