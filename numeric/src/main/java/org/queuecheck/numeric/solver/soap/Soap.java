package org.queuecheck.numeric.solver.soap;

import org.queuecheck.model.rank.MonotonePiece;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.numeric.solver.mg1.Ties;
import org.queuecheck.numeric.solver.quadrature.MomentTable;
import org.queuecheck.numeric.solver.quadrature.Unresolvable;

/**
 * The profile of any size, by the method of Scully, Harchol-Balter and Scheller-Wolf, "SOAP: One Clean Analysis of All
 * Age-Based Scheduling Policies". At each age a job is delayed by whatever ranks below the worst rank that it has yet to reach.
 */
public final class Soap {
    private static final int MOST_ATOMS = 300;

    /** The absolute error of an average over sizes, as a share of the mean size. */
    private static final double AVERAGE_ERROR = 1e-12;

    private final Rank rank;
    private final double meanSize;
    private final double[] idles;
    private final Interference others;

    /** Profiles are accurate for loads between 1 minus the first of {@code idles} and 1 minus the last and least. */
    public Soap(Rank rank, MomentTable table, double... idles) {
        this.rank = rank;
        this.idles = idles;
        meanSize = table.mean;
        others = new Interference(rank, table, idles[idles.length - 1]);
    }

    /** Refuses a law for which a profile of every atom would take minutes. */
    public static void requireFewAtoms(SizeLaw law) {
        if (law.atoms().count() > MOST_ATOMS) {
            throw new Unresolvable("the law has " + law.atoms().count()
                    + " distinct sizes, and the solver follows such a policy through at most " + MOST_ATOMS
                    + "; round the sizes");
        }
    }

    /** The size beyond which doubles no longer tell ranks apart. */
    public double largestResolved() {
        return others.largestResolved;
    }

    /** Sizes at which a job's treatment may jump. */
    double[] jumps() {
        return others.jumps;
    }

    /** Goes through the job's life backwards, since the worst rank to come can only grow that way. */
    public SlowdownProfile profile(double size) {
        if (size > largestResolved()) {
            throw new Rank.Intractable(
                    "the rank changes too little at such sizes to be told apart; write it so that it keeps changing");
        }
        SlowdownProfile profile = new SlowdownProfile(size);
        ResidenceIntegral residence = new ResidenceIntegral(profile, meanSize, idles);
        RankCurve life = others.life(size);
        int backwards = others.countsDown() ? 1 : -1;
        double worst = Double.NEGATIVE_INFINITY;
        boolean attained = true;
        for (int i = 0; i < life.stretches().size(); i++) {
            MonotonePiece stretch =
                    life.stretches().get(backwards > 0 ? i : life.stretches().size() - 1 - i);
            double late = backwards > 0 ? stretch.from() : stretch.to();
            double early = backwards > 0 ? stretch.to() : stretch.from();
            double lateRank = backwards > 0 ? stretch.first() : stretch.last();
            double earlyRank = backwards > 0 ? stretch.last() : stretch.first();
            double highest = Math.max(lateRank, earlyRank);
            boolean rising = stretch.direction() == -backwards;
            if (highest >= worst - RankCurve.rounding(worst)) {
                // A job whose rank still rises as it ends never has that last rank.
                attained = !(i == 0
                        && rising
                        && (!stretch.stepped() || life.track().at(late + backwards * 1e-12 * size) < lateRank));
            }
            double level = Math.max(worst, lateRank);
            double turn = rising || earlyRank <= level
                    ? early
                    : lateRank >= worst && !stretch.stepped()
                            ? late
                            : life.track().edge(late, early, value -> value <= level);
            if (turn != late) {
                residence.addConstant(restOfLater(level), Math.abs(turn - late));
            }
            if (turn != early) {
                double from = Math.nextAfter(turn, early);
                residence.add(
                        position -> restOfLater(life.track().at(position)),
                        Math.min(from, early),
                        Math.max(from, early));
            }
            worst = Math.max(worst, highest);
        }
        double reached = residence.finish(others.error() / 2);
        Interference.Amounts earlier = others.at(worst, attained ? Ties.INCLUDED : Ties.EXCLUDED);
        profile.addWait(earlier.squares() / meanSize, earlier.rest() / meanSize, restOfLater(worst));
        // For a huge job, what is lost and saved is so small a share that the error of the averages over sizes shows.
        double ofAverages =
                rank.onlyVariable().isPresent() ? 0 : AVERAGE_ERROR / (profile.lost(0, 1) + profile.saved(0, 1));
        profile.error = others.error() + reached + Math.min(2, ofAverages) + others.crossingError(size);
        return profile;
    }

    private double restOfLater(double level) {
        return others.at(level, Ties.EXCLUDED).rest() / meanSize;
    }
}
