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
import org.queuecheck.numeric.solver.quadrature.AdaptiveIntegral;
import org.queuecheck.numeric.solver.quadrature.Interpolant;
import org.queuecheck.numeric.solver.quadrature.MomentTable;

/**
 * How other jobs bear on one whose worst future rank is r. The <em>rest</em> is the mean work of a job that is left
 * once its rank first passes r. The <em>squares</em> are the mean sum of the squared lengths of service during which
 * its rank has not passed r. "Passed" is "r or more" for a later arrival, and "more than r" for an earlier one.
 */
final class Interference {
    private static final double NEGLIGIBLE = 1e-14;
    private static final double ENDLESS = 1e152;
    private static final double MOST_BLUR = 1e-4;
    private static final int MOST_AVERAGES = 30_000;

    private final Rank rank;
    private final MomentTable table;
    private final Rank.@Nullable Variable variable;
    private final double reach;
    private final double restFloor;
    private final double tolerance;
    private final Map<Double, RankCurve> lives = new HashMap<>();
    private final Interpolant strictly;
    private final Interpolant orEqual;
    private final double[] marks;
    private final double resolved;

    /** For a rank of one variable, its course; otherwise that of a new job's rank. */
    private RankCurve course;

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
        tolerance = variable == null ? 2e-10 : 2e-12;
        error = 4 * tolerance;
        strictly = new Interpolant(level -> compute(level, false), tolerance, restFloor, 0);
        orEqual = new Interpolant(level -> compute(level, true), tolerance, restFloor, 0);
        boolean bySize = variable == null || variable == Rank.Variable.SIZE;
        double start = variable == Rank.Variable.AGE
                ? 0
                : Math.max(bySize ? Rationals.toDouble(table.law.least()) : 0, 1e-200);
        course = RankCurve.of(rank.against(variable == null ? Rank.Variable.SIZE : variable), start, reach);
        double lumpiness = variable == Rank.Variable.AGE ? 0 : table.lumpiness();
        error += blur(table.mean) + (lumpiness < 1e-13 ? 0 : lumpiness / leastIdle);
        if (error > MOST_BLUR) {
            throw new Rank.Intractable("the sizes, or their ranks, lie too close together to be told apart in doubles");
        }
        double end = table.law.largest().isPresent() ? reach : MomentTable.FARTHEST;
        resolved = DoubleStream.iterate(table.mean, size -> size < end, size -> 1.25 * size)
                .filter(size -> blur(size) > MOST_BLUR)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
        marks = course.stretches().stream()
                .skip(1)
                .mapToDouble(MonotonePiece::from)
                .limit(500)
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
    double blur(double position) {
        double rank = course.track().at(Math.max(course.start(), position));
        double change = Math.abs(rank - course.track().at(Math.max(course.start(), 0.8 * position)));
        // The secant alone can vanish across a turn, and the tangent alone at one.
        double tangent = 0.2 * position * course.track().steepness(Math.max(course.start(), position));
        return tangent > 0 && Math.max(change, tangent) < 1e-3 * Math.abs(rank)
                ? 2 * Math.ulp(rank) / Math.max(change, tangent)
                : 0;
    }

    /** The size beyond which doubles no longer tell ranks apart. */
    double resolved() {
        return resolved;
    }

    /** Sizes at which a job's treatment may jump. */
    double[] marks() {
        return marks;
    }

    /** The rest and the squares, for jobs that go on while their rank is below the level, or also at it. */
    double[] at(double level, boolean alsoAtIt) {
        return (alsoAtIt ? orEqual : strictly).at(level);
    }

    /** The ranks of a job of this size. The parameter is its remaining size if {@link #countsDown}, else its age. */
    RankCurve life(double size) {
        if (variable != null && size > course.end()) {
            course = RankCurve.of(course.track(), course.start(), 2 * size);
        }
        if (variable == Rank.Variable.AGE || variable == Rank.Variable.REMAINING) {
            return course.upTo(countsDown() ? size : Math.nextDown(size));
        }
        if (lives.size() > 200_000) {
            lives.clear();
        }
        return lives.computeIfAbsent(size, key -> RankCurve.of(rank.whileServing(size), 0, Math.nextDown(size)));
    }

    boolean countsDown() {
        return variable == Rank.Variable.REMAINING;
    }

    private double[] compute(double level, boolean alsoAtIt) {
        return variable == null ? averaged(level, alsoAtIt) : fromMoments(level, alsoAtIt);
    }

    /** With one variable, the intervals are the same for all jobs, and everything is a partial moment. */
    private double[] fromMoments(double level, boolean alsoAtIt) {
        double rest = 0;
        double squares = 0;
        double uncovered = 0;
        List<RankCurve.Interval> intervals = course.below(level, alsoAtIt);
        for (RankCurve.Interval interval : intervals) {
            double from = interval.from() == course.start() ? 0 : interval.from();
            double to =
                    interval.to() == course.end() && table.law.largest().isEmpty() ? continued(level) : interval.to();
            double[] within = table.between(from, to);
            double lead = variable == Rank.Variable.SIZE ? 0 : from;
            squares += Math.max(0, within[2] - lead * (2 * within[1] - lead * within[0]));
            if (variable != Rank.Variable.SIZE && Double.isFinite(to)) {
                squares += (to - from) * (to - from) * table.between(Math.nextUp(to), Double.POSITIVE_INFINITY)[0];
            }
            rest += (from == 0 ? 0 : table.between(uncovered, Math.nextDown(from))[1]) + lead * within[0];
            uncovered = Math.nextUp(to);
        }
        if (variable != Rank.Variable.AGE) {
            return new double[] {
                rest + (Double.isFinite(uncovered) ? table.between(uncovered, Double.POSITIVE_INFINITY)[1] : 0), squares
            };
        }
        // A job goes on only through the interval that it starts in.
        double age = intervals.isEmpty() || intervals.get(0).from() > 0
                ? 0
                : intervals.get(0).to();
        double[] beyond = table.between(age, Double.POSITIVE_INFINITY);
        boolean endless = age == course.end() && Double.isInfinite(uncovered);
        return new double[] {endless ? 0 : Math.max(0, beyond[1] - age * beyond[0]), squares};
    }

    /** How far a rank that is below the level where the course ends stays so, if it goes on as it ends. */
    private double continued(double level) {
        boolean rising = course.stretches().get(course.stretches().size() - 1).direction() > 0;
        return !rising || course.track().at(ENDLESS) < level
                ? Double.POSITIVE_INFINITY
                : course.track().edge(course.end(), ENDLESS, value -> value < level);
    }

    private double[] averaged(double level, boolean alsoAtIt) {
        if (++averages > MOST_AVERAGES) {
            throw new Rank.Intractable("this rank of several variables needs more work than the solver allows");
        }
        DoubleFunction<double[]> ofSize = size -> {
            List<RankCurve.Interval> intervals = life(size).below(level, alsoAtIt);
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
        table.average(integrals, ofSize, 0, marks, reach, 1, NEGLIGIBLE);
        error = Math.max(error, 4 * integrals.refine(tolerance / 4));
        double[] totals = integrals.totals();
        return new double[] {totals[0], endless ? Double.POSITIVE_INFINITY : totals[1]};
    }
}
