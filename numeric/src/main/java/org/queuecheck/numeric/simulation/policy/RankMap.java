package org.queuecheck.numeric.simulation.policy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.queuecheck.model.rank.MonotonePiece;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.rank.Track;

/** The stretches of a rank of the age, or of the remaining size. They are found block by block as jobs reach them. */
final class RankMap {
    /** Stands in for a position just above 0, since a rank may have no value at 0 itself. */
    static final double LEAST_POSITION = 1e-200;

    /** Steps that crowd towards 0, as those of floor(log(age)) do, are followed down to this share of the scale. */
    private static final double FINEST = 1e-9;

    // A rank is rounded to these digits, if that moves it by no more than this share.
    private static final MathContext DIGITS = new MathContext(12);
    private static final double ROUNDING = 1e-13;

    final Track track;

    /** 1 if the variable grows during service, -1 if it shrinks. */
    final int forward;

    private final double firstBlock;
    private final double start;
    private final Map<Integer, List<MonotonePiece>> blocks = new ConcurrentHashMap<>();

    RankMap(Rank rank, Rank.Variable variable, double scale) {
        track = rank.against(variable);
        forward = variable == Rank.Variable.AGE ? 1 : -1;
        firstBlock = Math.scalb(1.0, Math.getExponent(scale) + 4);
        start = rank.hasSteps() ? FINEST * scale : LEAST_POSITION;
    }

    MonotonePiece at(double position) {
        int block = position < firstBlock ? 0 : Math.getExponent(position / firstBlock) + 1;
        List<MonotonePiece> known = blocks.get(block);
        List<MonotonePiece> stretches = known != null ? known : blocks.computeIfAbsent(block, this::find);
        int place = 0;
        for (int span = stretches.size(); span > 1; span -= span / 2) {
            place += stretches.get(place + span / 2).from() <= position ? span / 2 : 0;
        }
        return stretches.get(place);
    }

    private List<MonotonePiece> find(int block) {
        double least = block == 0 ? start : Math.scalb(firstBlock, block - 1);
        List<MonotonePiece> stretches = new ArrayList<>();
        for (MonotonePiece found : track.stretches(least, Math.nextDown(Math.scalb(firstBlock, block)), true)) {
            stretches.add(new MonotonePiece(
                    found.from(), found.to(), rounded(found.first()), rounded(found.last()), found.direction(), false));
        }
        if (block == 0) {
            // A job that has not started may have a rank of its own.
            MonotonePiece first = stretches.get(0);
            double atZero = forward > 0 ? rounded(track.at(0)) : first.first();
            boolean joins =
                    forward < 0 || track.stretches(0, Double.MIN_NORMAL, false).size() == 1;
            double from = joins && (first.direction() != 0 || atZero == first.first()) ? 0 : Double.MIN_VALUE;
            double atStart = from == 0 ? atZero : first.first();
            stretches.set(0, new MonotonePiece(from, first.to(), atStart, first.last(), first.direction(), false));
            if (from > 0) {
                stretches.add(0, new MonotonePiece(0, 0, atZero, atZero, 0, false));
            }
        }
        return List.copyOf(stretches);
    }

    /** Peaks of one height must tie, though rounding makes each differ in its last digits. */
    private static double rounded(double rank) {
        double nearest =
                Double.isFinite(rank) ? new BigDecimal(rank).round(DIGITS).doubleValue() : rank;
        return Math.abs(nearest - rank) <= ROUNDING * Math.abs(rank) ? nearest : rank;
    }

    double rank(MonotonePiece stretch, double position) {
        if (stretch.direction() == 0 || position <= stretch.from()) {
            return stretch.first();
        }
        return position >= stretch.to() ? stretch.last() : track.at(Math.max(position, LEAST_POSITION));
    }
}
