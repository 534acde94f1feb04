package org.queuecheck.model.rank;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A rank as a function of one non-negative parameter v, along a line in size and age. */
public final class Track {
    private static final int MOST_BOXES = 2_000_000;

    /** Within this ratio, slopes that agree at three points are believed even if their bounds are too wide. */
    private static final double NARROW = 1.05;

    private final Rank rank;
    private final Term term;
    private final double size;
    private final int sizeSlope;
    private final int ageSlope;

    Track(Rank rank, Term term, double size, int sizeSlope, int ageSlope) {
        this.rank = rank;
        this.term = term;
        this.size = size;
        this.sizeSlope = sizeSlope;
        this.ageSlope = ageSlope;
    }

    public double at(double v) {
        return rank.at(size + sizeSlope * v, ageSlope * v, size + (sizeSlope - ageSlope) * v);
    }

    /** The size of the slope, or 0 where there is none. */
    public double steepness(double v) {
        try {
            return Math.abs(over(v, v).mostSlope());
        } catch (Span.Rough e) {
            return 0;
        }
    }

    /**
     * Cuts a range into monotone stretches, by bisection with interval arithmetic, so no narrow feature is missed. Cuts
     * fall between neighbouring doubles. With {@code eachStep}, every step of {@code floor} is a cut too.
     */
    public List<Stretch> stretches(double from, double to, boolean eachStep) {
        List<Stretch> stretches = new ArrayList<>();
        Deque<double[]> pending = new ArrayDeque<>();
        pending.push(new double[] {from, to});
        for (int boxes = 0; !pending.isEmpty(); boxes++) {
            if (boxes > MOST_BOXES) {
                throw new Rank.Intractable("the rank has too many turns or steps over the sizes that occur");
            }
            double[] box = pending.pop();
            double first = at(box[0]);
            Span span = monotone(box[0], box[1]);
            if (box[0] == box[1] || (span != null && !(eachStep && span.stepped()))) {
                append(stretches, box, first, span == null ? Span.constant(first) : span);
            } else {
                double middle = middle(box[0], box[1]);
                pending.push(new double[] {Math.nextUp(middle), box[1]});
                pending.push(new double[] {box[0], middle});
            }
        }
        return stretches;
    }

    /** The last double, going from {@code inside} towards {@code outside}, at which the rank passes the test. */
    public double edge(double inside, double outside, DoublePredicate test) {
        long in = Double.doubleToRawLongBits(inside);
        long out = Double.doubleToRawLongBits(outside);
        while (Math.abs(out - in) > 1) {
            long middle = in + (out - in) / 2;
            if (test.test(at(Double.longBitsToDouble(middle)))) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return Double.longBitsToDouble(in);
    }

    private void append(List<Stretch> stretches, double[] box, double first, Span span) {
        int direction = span.direction();
        Stretch next =
                new Stretch(box[0], box[1], first, direction == 0 ? first : at(box[1]), direction, span.stepped());
        Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
        if (last != null && last.direction() == direction && last.stepped() == next.stepped()) {
            double slope = Math.min(Math.abs(span.leastSlope()) + Math.abs(span.mostSlope()), Double.MAX_VALUE);
            double rounding = 16 * (Math.ulp(first) + (next.stepped() ? 0 : slope * Math.ulp(Math.max(box[0], size))));
            if (first == last.last()
                    || (Double.isFinite(first) && Math.abs(first - last.last()) <= rounding)
                    || (next.stepped() && direction * (first - last.last()) > 0)) {
                stretches.set(
                        stretches.size() - 1,
                        new Stretch(
                                last.from(),
                                next.to(),
                                last.first(),
                                direction == 0 ? last.last() : next.last(),
                                direction,
                                next.stepped()));
                return;
            }
        }
        stretches.add(next);
    }

    /** The rank over a box, or null if it may turn or switch there. */
    private @Nullable Span monotone(double from, double to) {
        try {
            Span span = over(from, to);
            if (span.isMonotone() && !Double.isNaN(span.low() + 0 * Math.signum(span.high()))) {
                return span;
            }
            if (span.stepped() || to > NARROW * from) {
                return null;
            }
            List<Span> points = DoubleStream.of(from, middle(from, to), to)
                    .mapToObj(v -> over(v, v))
                    .toList();
            Span sampled = new Span(
                    span.first(),
                    span.last(),
                    span.low(),
                    span.high(),
                    points.stream().mapToDouble(Span::leastSlope).min().orElseThrow(),
                    points.stream().mapToDouble(Span::mostSlope).max().orElseThrow(),
                    false);
            return sampled.isMonotone() ? sampled : null;
        } catch (Span.Rough e) {
            return null;
        }
    }

    private Span over(double from, double to) {
        int remainingSlope = sizeSlope - ageSlope;
        return term.over(
                Span.line(size + sizeSlope * from, size + sizeSlope * to, sizeSlope),
                Span.line(ageSlope * from, ageSlope * to, ageSlope),
                Span.line(size + remainingSlope * from, size + remainingSlope * to, remainingSlope));
    }

    /** Halves the number of doubles in the box, so that 64 steps reach any scale. */
    private static double middle(double from, double to) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(from) + Double.doubleToRawLongBits(to)) >>> 1);
    }
}
