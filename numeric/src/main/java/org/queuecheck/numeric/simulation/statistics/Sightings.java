package org.queuecheck.numeric.simulation.statistics;

import java.util.List;
import java.util.function.Predicate;

/**
 * How many times a run has met a rare event independently. Jobs with long delays come in clusters, so groups are
 * counted and not jobs.
 */
public final class Sightings {
    /** An interval needs so many. */
    public static final int FEWEST = 30;

    private Sightings() {}

    /** For a mean of values from 0 to 1: of those above 0 or those below 1, whichever are the rarer. */
    public static double ofShare(List<Totals> groups) {
        double sum = groups.stream().mapToDouble(group -> group.sum).sum();
        double squares = groups.stream().mapToDouble(group -> group.squares).sum();
        // A few values may dwarf the others, which Kish's effective sample size tells.
        double effective = sum == 0 ? 0 : sum / squares * sum;
        return Math.min(
                effective, Math.min(of(groups, group -> group.sum > 0), of(groups, group -> group.sum < group.weight)));
    }

    /** Clusters that fall at random into n groups, k of them in all, leave a share exp(-k/n) of the groups empty. */
    static double of(List<Totals> groups, Predicate<Totals> hasOne) {
        double hit = (double) groups.stream().filter(hasOne).count();
        return groups.size() * StrictMath.log((groups.size() + 1) / (groups.size() + 1 - hit));
    }
}
