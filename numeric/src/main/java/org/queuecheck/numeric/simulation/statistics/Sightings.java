package org.queuecheck.numeric.simulation.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How often a run has met a rare event. Jobs with long delays come in clusters, and only these are independent.
 *
 * @param jobs the jobs in all the clusters
 */
public record Sightings(double clusters, double jobs) {
    /** An interval needs so many clusters. */
    public static final int FEWEST = 30;

    /** For a metric that rests on no rare event. */
    public static final Sightings PLENTY = new Sightings(Double.POSITIVE_INFINITY, 0);

    /** Fitted to M/M/1 under FCFS, whose 95% intervals without it cover 85% to 93% of the time at 30 to 40 clusters. */
    private static final double WIDENING_CLUSTERS = 20;

    /** For a mean of values from 0 to 1: of those above 0 or those below 1, whichever are the rarer. */
    public static Sightings ofShare(List<Totals> groups) {
        Sightings above = of(groups, group -> group.sum);
        double squares = groups.stream().mapToDouble(group -> group.squares).sum();
        // A few values may dwarf the others, which Kish's effective sample size tells.
        double effective = above.jobs == 0 ? 0 : above.jobs / squares * above.jobs;
        return rarest(above, of(groups, group -> group.weight - group.sum), new Sightings(effective, effective));
    }

    /** If k clusters fall at random into n groups, they leave a share exp(-k/n) of the groups empty. */
    static Sightings of(List<Totals> groups, ToDoubleFunction<Totals> jobs) {
        double[] counts =
                groups.stream().mapToDouble(jobs).filter(count -> count > 0).toArray();
        return new Sightings(
                groups.size() * StrictMath.log((groups.size() + 1.0) / (groups.size() + 1 - counts.length)),
                Arrays.stream(counts).sum());
    }

    static Sightings rarest(Sightings... all) {
        return Stream.of(all)
                .min(Comparator.comparingDouble(Sightings::clusters))
                .orElseThrow();
    }

    /** The factor by which an interval is widened, since a run with few clusters has often missed the largest. */
    public double widening() {
        double scarcity = WIDENING_CLUSTERS / Math.max(clusters, FEWEST);
        return jobs > clusters ? 1 + (1 - clusters / jobs) * scarcity * scarcity : 1;
    }
}
