package org.queuecheck.numeric.solver.soap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.rank.MonotonePiece;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.mg1.Ties;
import org.queuecheck.numeric.solver.quadrature.AdaptiveIntegral;
import org.queuecheck.numeric.solver.quadrature.Interpolant;
import org.queuecheck.numeric.solver.quadrature.MomentTable;
import org.queuecheck.numeric.solver.quadrature.PartialMoments;

/**
 * How other jobs bear on one whose worst future rank is r. The <em>rest</em> is the mean work of a job that is left
 * once its rank first passes r. The <em>squares</em> are the mean sum of the squared lengths of service during which
 * its rank has not passed r. "Passed" is "r or more" for a later arrival, and "more than r" for an earlier one.
 */
final class Interference {
    /** The share of the work that the largest or the smallest sizes may bring and still be left out. */
    private static final double NEGLIGIBLE = 1e-14;

    /** A size whose square is still a double, and that stands for infinity. */
    private static final double ENDLESS = 1e152;

    // Relative. A rank of one variable needs only partial moments; one of several needs an average over sizes at each
    // level.
    private static final double TOLERANCE_OF_MOMENTS = 2e-12;
    private static final double TOLERANCE_OF_AVERAGES = 2e-10;

    private static final int MOST_AVERAGES = 30_000;
    private static final int MOST_JUMPS = 500;
    private static final int MOST_LIVES_KEPT = 200_000;

    record Amounts(double rest, double squares) {}

    /** Sizes at which a job's treatment may jump. */
    final double[] jumps;

    /** The size beyond which doubles no longer tell ranks apart. */
    final double largestResolved;

    private final Rank rank;
    private final MomentTable table;
    private final Rank.@Nullable Variable variable;
    private final double reach;
    private final double restFloor;
    private final double tolerance;
    private final Map<Double, RankCurve> lives = new HashMap<>();
    private final Interpolant withoutTies;
    private final Interpolant withTies;

    /** For a rank of one variable, its curve; otherwise that of a new job's rank. */
    private RankCurve curve;

    private int averages;
    private double error;

    Interference(Rank rank, MomentTable table, double leastIdle) {
        this.rank = rank;
        this.table = table;
        variable = rank.onlyVariable().orElse(null);
        reach = Math.min(
                table.law.largest().map(Rationals::toDouble).orElseGet(() -> table.reach(2, NEGLIGIBLE * leastIdle)),
                1e150);
        restFloor = leastIdle * table.mean * (variable == null ? 1e-2 : 1e-6);
        tolerance = variable == null ? TOLERANCE_OF_AVERAGES : TOLERANCE_OF_MOMENTS;
        error = 4 * tolerance;
        withoutTies = new Interpolant(level -> compute(level, Ties.EXCLUDED), tolerance, restFloor, 0);
        withTies = new Interpolant(level -> compute(level, Ties.INCLUDED), tolerance, restFloor, 0);
        boolean bySize = variable == null || variable == Rank.Variable.SIZE;
        double start = variable == Rank.Variable.AGE
                ? 0
                : Math.max(bySize ? Rationals.toDouble(table.law.least()) : 0, 1e-200);
        curve = RankCurve.of(rank.against(variable == null ? Rank.Variable.SIZE : variable), start, reach);
        error += crossingError(table.mean) + (variable == Rank.Variable.AGE ? 0 : table.orderingError(leastIdle));
        SlowdownProfile.requireResolved(error);
        double end = table.law.largest().isPresent() ? reach : MomentTable.FARTHEST;
        largestResolved = DoubleStream.iterate(table.mean, size -> size < end, size -> 1.25 * size)
                .filter(size -> crossingError(size) > SlowdownProfile.MOST_ERROR)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
        jumps = curve.stretches().stream()
                .skip(1)
                .mapToDouble(MonotonePiece::from)
                .limit(MOST_JUMPS)
                .toArray();
    }

    /** The relative error of what has been given so far. */
    double error() {
        return error;
    }

    /**
     * The relative error in the place where a rank is crossed, near this one. It is large where a rank changes little
     * beside its own value, as age / (1 + age) does for old jobs.
     */
    double crossingError(double position) {
        double rank = curve.track().at(Math.max(curve.start(), position));
        double change = Math.abs(rank - curve.track().at(Math.max(curve.start(), 0.8 * position)));
        // The secant alone can vanish across a turn, and the tangent alone at one.
        double tangent = 0.2 * position * curve.track().steepness(Math.max(curve.start(), position));
        return tangent > 0 && Math.max(change, tangent) < 1e-3 * Math.abs(rank)
                ? 2 * Math.ulp(rank) / Math.max(change, tangent)
                : 0;
    }

    /** For jobs that go on while their rank is below the level, or with ties also at it. */
    Amounts at(double level, Ties ties) {
        double[] both = (ties == Ties.INCLUDED ? withTies : withoutTies).at(level);
        return new Amounts(both[0], both[1]);
    }

    /** The ranks of a job of this size. The parameter is its remaining size if {@link #countsDown}, else its age. */
    RankCurve life(double size) {
        if (variable != null && size > curve.end()) {
            curve = RankCurve.of(curve.track(), curve.start(), 2 * size);
        }
        if (variable == Rank.Variable.AGE || variable == Rank.Variable.REMAINING) {
            return curve.upTo(countsDown() ? size : Math.nextDown(size));
        }
        if (lives.size() > MOST_LIVES_KEPT) {
            lives.clear();
        }
        return lives.computeIfAbsent(size, key -> RankCurve.of(rank.whileServing(size), 0, Math.nextDown(size)));
    }

    boolean countsDown() {
        return variable == Rank.Variable.REMAINING;
    }

    private double[] compute(double level, Ties ties) {
        return variable == null ? averaged(level, ties) : fromMoments(level, ties);
    }

    /** With one variable, the intervals are the same for all jobs, and everything is a partial moment. */
    private double[] fromMoments(double level, Ties ties) {
        double rest = 0;
        double squares = 0;
        double uncovered = 0;
        List<RankCurve.Interval> intervals = curve.below(level, ties);
        for (RankCurve.Interval interval : intervals) {
            double from = interval.from() == curve.start() ? 0 : interval.from();
            double to =
                    interval.to() == curve.end() && table.law.largest().isEmpty() ? continued(level) : interval.to();
            PartialMoments within = table.between(from, to);
            double lead = variable == Rank.Variable.SIZE ? 0 : from;
            squares += Math.max(0, within.squares() - lead * (2 * within.work() - lead * within.mass()));
            if (variable != Rank.Variable.SIZE && Double.isFinite(to)) {
                squares += (to - from) * (to - from) * atLeast(Math.nextUp(to)).mass();
            }
            double skipped = from == 0
                    ? 0
                    : table.between(uncovered, Math.nextDown(from)).work();
            rest += skipped + lead * within.mass();
            uncovered = Math.nextUp(to);
        }
        if (variable != Rank.Variable.AGE) {
            return new double[] {
                rest + (Double.isFinite(uncovered) ? atLeast(uncovered).work() : 0), squares
            };
        }
        // A job goes on only through the interval that it starts in.
        double age = intervals.isEmpty() || intervals.get(0).from() > 0
                ? 0
                : intervals.get(0).to();
        PartialMoments beyond = atLeast(age);
        boolean endless = age == curve.end() && Double.isInfinite(uncovered);
        return new double[] {endless ? 0 : Math.max(0, beyond.work() - age * beyond.mass()), squares};
    }

    private PartialMoments atLeast(double size) {
        return table.between(size, Double.POSITIVE_INFINITY);
    }

    /** How far a rank that is below the level where the curve ends stays so, if it goes on as it ends. */
    private double continued(double level) {
        boolean rising = curve.stretches().get(curve.stretches().size() - 1).direction() > 0;
        return !rising || curve.track().at(ENDLESS) < level
                ? Double.POSITIVE_INFINITY
                : curve.track().edge(curve.end(), ENDLESS, value -> value < level);
    }

    private double[] averaged(double level, Ties ties) {
        if (++averages > MOST_AVERAGES) {
            throw new Rank.Intractable("this rank of several variables needs more work than the solver allows");
        }
        DoubleFunction<double[]> ofSize = size -> {
            List<RankCurve.Interval> intervals = life(size).below(level, ties);
            double squares = 0;
            for (RankCurve.Interval interval : intervals) {
                squares += (interval.to() - interval.from()) * (interval.to() - interval.from());
            }
            return new double[] {
                intervals.isEmpty() || intervals.get(0).from() > 0
                        ? size
                        : Math.nextDown(size) - intervals.get(0).to(),
                squares
            };
        };
        boolean endless = !table.law.hasMoment(2) && ofSize.apply(1e10 * reach)[1] > 1e4 * reach * reach;
        // Small jobs can bear no error in the squares beyond their own size; a slowdown of theirs would show it.
        AdaptiveIntegral integrals =
                new AdaptiveIntegral(restFloor, endless ? Double.POSITIVE_INFINITY : 1e-6 * table.mean * table.mean);
        table.average(integrals, ofSize, 0, jumps, reach, 1, NEGLIGIBLE);
        error = Math.max(error, 4 * integrals.refine(tolerance / 4));
        double[] totals = integrals.totals();
        return new double[] {totals[0], endless ? Double.POSITIVE_INFINITY : totals[1]};
    }
}
