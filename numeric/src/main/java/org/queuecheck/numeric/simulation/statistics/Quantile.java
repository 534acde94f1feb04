package org.queuecheck.numeric.simulation.statistics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A sample quantile with Woodruff's interval: the share of values up to the quantile has an interval like any mean, and
 * the sample quantiles at its ends bound the true one. That needs no density, and so holds on atoms. The bins at the
 * two ends count whole.
 *
 * @param sightings of the values above the quantile or those below it, whichever are the rarer
 * @param isBlurred whether the width of the bins adds much to the interval
 */
public record Quantile(Estimator estimator, Sightings sightings, boolean isBlurred) {
    // A bin is too wide if it exceeds both of these shares, of the half-width and of the value.
    private static final double WIDEST_BIN = 0.25;
    private static final double NEGLIGIBLE = 1e-6;

    /** An interval is taken to hold an atom if one bin has this share of its values. */
    private static final double ATOM = 0.3;

    /** The values on one side of the quantile, of which this share is to be expected unless it lies on an atom. */
    private record Side(List<Totals> groups, double expected) {
        Estimator share() {
            return Statistic.MEAN.estimate(groups);
        }

        /** An atom may leave none on this side. That tells as much, if the run was long enough to have seen many. */
        Sightings sightings(double cluster) {
            Sightings seen = Sightings.of(groups, group -> group.sum);
            double weight = groups.stream().mapToDouble(group -> group.weight).sum();
            return seen.jobs() < expected * weight / 2
                    ? new Sightings(Math.max(seen.clusters(), expected * weight / cluster), seen.jobs())
                    : seen;
        }

        /** The share that lies beyond this side's end of the interval. Its log-odds are nearer to normal than it is. */
        double beyondTheEnd(double confidence, long samples) {
            // Twice, since it is the runs with small clusters, and so with too near a quantile, that count enough of
            // them.
            double widening = Sightings.of(groups, group -> group.sum).widening();
            double halfWidth =
                    widening * widening * share().interval(confidence, samples).halfWidth();
            return expected / (expected + (1 - expected) * StrictMath.exp(halfWidth / (expected * (1 - expected))));
        }
    }

    /** The sample quantile alone. There must be a value. */
    public static double valueOf(List<Totals> groups, double probability) {
        Sketch all = Sketch.of(groups);
        return all.range(all.binAt(probability)).roundest();
    }

    /**
     * The groups must have sketches with one centre.
     *
     * @param samples the groups that hold a value, of which there must be two
     * @param cluster about the most values that come in one cluster
     */
    public static Quantile of(
            List<Totals> groups, double probability, double confidence, long samples, double cluster) {
        Sketch all = Sketch.of(groups);
        int bin = all.binAt(probability);
        List<Sketch.Split> splits =
                groups.stream().map(group -> group.sketch().split(bin)).toList();
        Side below = new Side(counts(groups, splits, Sketch.Split::below), probability);
        Side above = new Side(counts(groups, splits, Sketch.Split::above), 1 - probability);
        int first = all.binAt(below.beyondTheEnd(confidence, samples));
        int last = all.binAt(1 - above.beyondTheEnd(confidence, samples));

        Sketch.Range range = all.range(bin);
        double value = range.roundest();
        double down = value - all.range(first).low();
        double up = all.range(last).high() - value;
        double halfWidth = Math.max(down, up) + 2 * Sketch.TIE * value;
        double width = range.high() - range.low();

        // Where the law is smooth the quantile errs as the tail does, and two policies can share that error.
        double total = groups.stream().mapToDouble(group -> group.weight).sum();
        double inside = total - all.split(first).below() - all.split(last).above();
        boolean smooth = IntStream.of(first, bin, last)
                .mapToObj(all::split)
                .allMatch(split -> total - split.below() - split.above() < ATOM * inside);
        Estimator tail = above.share();
        double ofTail = tail.interval(confidence, samples).halfWidth();
        double shared = smooth && ofTail > 0 ? Math.max(0, (down + up - width) / 2) : 0;
        return new Quantile(
                tail.rescaled(value, shared == 0 ? 0 : shared / ofTail, halfWidth - shared),
                Sightings.rarest(below.sightings(cluster), above.sightings(cluster)),
                width > Math.max(WIDEST_BIN * halfWidth, NEGLIGIBLE * value));
    }

    private static List<Totals> counts(
            List<Totals> groups, List<Sketch.Split> splits, ToDoubleFunction<Sketch.Split> side) {
        return IntStream.range(0, groups.size())
                .mapToObj(i -> {
                    Totals count = new Totals();
                    count.weight = groups.get(i).weight;
                    count.sum = side.applyAsDouble(splits.get(i));
                    return count;
                })
                .toList();
    }
}
