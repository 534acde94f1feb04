package org.queuecheck.numeric.solver.soap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.queuecheck.model.rank.MonotonePiece;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.rank.Track;
import org.queuecheck.numeric.solver.mg1.Ties;

/**
 * The worst rank that a job has yet to reach, through its life.
 *
 * @param highest that rank on arrival
 * @param ties whether earlier jobs of just that rank go first
 */
record WorstRanks(double highest, Ties ties, Track track, List<Leg> legs) {
    /** The worst rank stays at the level from the leg's late end to the turn, and from there on is the job's own. */
    record Leg(double level, double late, double turn, double early) {}

    interface Steady {
        void add(double level, double length);
    }

    interface Falling {
        void add(DoubleUnaryOperator level, double from, double to);
    }

    /** Goes through the job's life backwards, since the worst rank to come can only grow that way. */
    static WorstRanks of(Interference others, double size) {
        if (size > others.largestResolved) {
            throw new Rank.Intractable(
                    "the rank changes too little at such sizes to be told apart; write it so that it keeps changing");
        }
        List<Leg> legs = new ArrayList<>();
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
            legs.add(new Leg(level, late, turn, early));
            worst = Math.max(worst, highest);
        }
        return new WorstRanks(worst, attained ? Ties.INCLUDED : Ties.EXCLUDED, life.track(), legs);
    }

    void forEach(Steady steady, Falling falling) {
        for (Leg leg : legs) {
            if (leg.turn != leg.late) {
                steady.add(leg.level, Math.abs(leg.turn - leg.late));
            }
            if (leg.turn != leg.early) {
                double from = Math.nextAfter(leg.turn, leg.early);
                falling.add(track::at, Math.min(from, leg.early), Math.max(from, leg.early));
            }
        }
    }
}
