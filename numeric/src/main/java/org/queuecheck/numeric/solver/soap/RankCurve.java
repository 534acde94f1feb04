package org.queuecheck.numeric.solver.soap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.queuecheck.model.rank.MonotonePiece;
import org.queuecheck.model.rank.Track;
import org.queuecheck.numeric.solver.mg1.Ties;

/** A rank over a range of its parameter, cut into monotone stretches. */
record RankCurve(Track track, List<MonotonePiece> stretches) {
    /** Ranks this near each other, relative, are taken for the same rank computed in two ways. */
    private static final double TIE = 1e-13;

    /** A closed interval of the parameter. */
    record Interval(double from, double to) {}

    static RankCurve of(Track track, double from, double to) {
        return new RankCurve(track, track.stretches(from, to, false));
    }

    double start() {
        return stretches.get(0).from();
    }

    double end() {
        return stretches.get(stretches.size() - 1).to();
    }

    /** The part of the curve up to a value of the parameter. */
    RankCurve upTo(double end) {
        List<MonotonePiece> part = new ArrayList<>(
                stretches.stream().takeWhile(stretch -> stretch.from() <= end).toList());
        MonotonePiece last = part.remove(part.size() - 1);
        double rank = last.direction() == 0 ? last.last() : track.at(end);
        part.add(new MonotonePiece(last.from(), end, last.first(), rank, last.direction(), last.stepped()));
        return new RankCurve(track, part);
    }

    static double rounding(double rank) {
        return Double.isFinite(rank) ? TIE * Math.abs(rank) : 0;
    }

    /** The longest intervals in which the rank is below a level, or with ties at most that. */
    List<Interval> below(double level, Ties ties) {
        double slack = rounding(level);
        DoublePredicate inside = ties == Ties.INCLUDED ? rank -> rank <= level + slack : rank -> rank < level - slack;
        List<Interval> intervals = new ArrayList<>();
        boolean open = false;
        for (MonotonePiece stretch : stretches) {
            boolean startsInside = inside.test(stretch.first());
            boolean endsInside = inside.test(stretch.last());
            if (startsInside || endsInside) {
                double from = startsInside ? stretch.from() : crossing(stretch, level, ties, inside);
                double to = endsInside ? stretch.to() : crossing(stretch, level, ties, inside);
                if (open && startsInside) {
                    from = intervals.remove(intervals.size() - 1).from();
                }
                intervals.add(new Interval(from, to));
            }
            open = endsInside;
        }
        return intervals;
    }

    /** Where a stretch with just one end inside leaves. */
    private double crossing(MonotonePiece stretch, double level, Ties ties, DoublePredicate inside) {
        boolean startsInside = inside.test(stretch.first());
        double in = startsInside ? stretch.from() : stretch.to();
        double out = startsInside ? stretch.to() : stretch.from();
        if (stretch.stepped()) {
            return track.edge(in, out, inside);
        }
        // At a smooth peak, bisection would find only half of the digits.
        if (ties == Ties.EXCLUDED
                && Math.abs((startsInside ? stretch.last() : stretch.first()) - level) <= rounding(level)) {
            return Math.nextAfter(out, in);
        }
        return track.edge(in, out, ties == Ties.INCLUDED ? rank -> rank <= level : rank -> rank < level);
    }
}
