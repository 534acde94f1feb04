package org.queuecheck.verify.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.random.SobolSequenceGenerator;
import org.queuecheck.verify.instance.Coordinates;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Template;

/**
 * Lowers the margin of one goal by the Nelder-Mead method. It surveys each kind of law, starts from the best point of
 * each at a light and at a heavy load, and goes on with the best of those. No seed has a say in it.
 */
final class MarginSearch {
    /** A positive score below this is a tie that the search is only getting deeper into. */
    private static final double TIE = 1e-7;

    /** Laws of a few atoms are the cheapest and reach the most, so they get most of the steps. */
    private static final double SHARE_OF_FEW_ATOMS = 0.7;

    @SuppressWarnings("ArrayRecordComponent")
    private record Point(Coordinates chart, double[] coordinates, Instance instance, Goal.Score score) {}

    private final Judge judge;
    private final Evidence evidence;
    private final Goal goal;
    private final Map<Instance, Goal.Score> scores = new HashMap<>();
    private final int steps;
    private final long work;
    private long end;
    private int last;
    private double planned;
    private boolean ranOut;

    /** The goals of a claim share the steps and the work, but each gets enough steps to be of use. */
    MarginSearch(Judge judge, Evidence evidence, Goal goal, int goals) {
        this.judge = judge;
        this.evidence = evidence;
        this.goal = goal;
        steps = (int) (judge.effort.searchSteps() / Math.sqrt(goals));
        work = 2 * judge.effort.work() / goals;
    }

    /** Returns false if the work ran out, and before half of the steps were taken. */
    boolean run(List<Template> fewAtoms) {

        end = judge.work();
        boolean scaled = dependsOnScale();

        double share = fewAtoms.isEmpty() ? 0 : SHARE_OF_FEW_ATOMS;
        search(fewAtoms, scaled, share);
        search(judge.space.extremeAndOrdinaryLaws(), scaled, 1 - share);
        return !ranOut || scores.size() >= planned / 2;
    }

    /** Most statements are the same in any unit of time. That is tried at one instance of each of two kinds. */
    private boolean dependsOnScale() {
        return !judge.claim.sizes().families().isEmpty()
                && IntStream.of(0, 3).mapToObj(judge.space::moderate).anyMatch(instance -> {
                    Goal.Score here = goal.score(judge, instance);
                    Goal.Score there = goal.score(judge, judge.space.scaledBy(instance, 100));
                    return Math.abs(here.stated() - there.stated()) > 1e-6
                            || Math.abs(here.assumed() - there.assumed()) > 1e-6;
                });
    }

    private void search(List<Template> kinds, boolean scaled, double share) {
        List<Coordinates> charts = kinds.stream()
                .flatMap(kind -> Coordinates.of(judge.space, kind, scaled))
                .filter(chart -> chart.dimensions() > 0)
                .toList();
        int dimensions = charts.stream().mapToInt(Coordinates::dimensions).sum();
        // A small space needs few steps.
        double allowed = Math.min(
                share * steps,
                (kinds.stream().anyMatch(kind -> kind.variables().size() > 2) ? 200.0 : 60.0) * dimensions);
        planned += allowed;
        allow(0.3 * allowed, 0.3 * share);
        List<Point> points = survey(charts, (int) Math.ceil(0.25 * allowed / Math.max(dimensions, 1)));
        allow(0.4 * allowed, 0.4 * share);
        points = improve(points, true, 12, 0.15);
        allow(0.15 * allowed, 0.15 * share);
        points = improve(points, true, 25, 0.05);
        allow(0.15 * allowed, 0.15 * share);
        improve(points, false, 20, 0.05);
    }

    private void allow(double moreSteps, double shareOfWork) {
        last = scores.size() + (int) moreSteps;
        // What one stage leaves over, or overspends, goes to the next.
        end += (long) (shareOfWork * work);
    }

    private boolean hasWorkLeft() {
        ranOut |= judge.work() >= end;
        return judge.work() < end && !judge.isOutOfTime() && !evidence.hasViolation();
    }

    /** Ranges are wide, so points are drawn in towards their middles, and yet one in seven lies at an end. */
    private static double warped(double share) {
        double offset = 2 * share - 1;
        return 0.5 + offset * (0.25 + 0.45 * offset * offset);
    }

    /** Starts that lie apart: the best of each chart at a light and at a heavy load, then the second best, and so on. */
    private List<Point> survey(List<Coordinates> charts, int pointsForADimension) {
        List<SobolSequenceGenerator> sequences = charts.stream()
                .map(chart -> new SobolSequenceGenerator(chart.dimensions()))
                .toList();
        // The first point of a sequence is a corner.
        sequences.forEach(SobolSequenceGenerator::nextVector);
        List<Point> points = new ArrayList<>();
        for (int turn = 0; turn < pointsForADimension; turn++) {
            for (int i = 0; i < charts.size(); i++) {
                for (int k = 0; k < charts.get(i).dimensions() && hasWorkLeft(); k++) {
                    DoubleStream shares = Arrays.stream(sequences.get(i).nextVector());
                    points.add(
                            at(charts.get(i), shares.map(MarginSearch::warped).toArray()));
                }
            }
        }
        Set<List<Object>> orthants = new HashSet<>();
        Map<List<Object>, Integer> taken = new HashMap<>();
        Map<Point, Integer> turns = new LinkedHashMap<>();
        for (Point point : ranked(points, true).toList()) {
            List<Boolean> orthant = Arrays.stream(point.coordinates)
                    .mapToObj(share -> share > 0.5)
                    .toList();
            if (orthants.add(List.of(point.chart, orthant))) {
                boolean heavy = point.chart.isHeavy(point.coordinates);
                turns.put(point, taken.merge(List.of(point.chart, heavy), 1, Integer::sum));
            }
        }
        return turns.keySet().stream().sorted(Comparator.comparing(turns::get)).toList();
    }

    private static Stream<Point> ranked(List<Point> points, boolean relative) {
        return points.stream().sorted(Comparator.comparingDouble(point -> point.score.value(relative)));
    }

    /** Descends from the points in turn, for as long as there are steps. Returns where it got to, the best first. */
    private List<Point> improve(List<Point> points, boolean relative, int stepsForADimension, double firstStep) {
        List<Point> improved = new ArrayList<>();
        for (Point point : points) {
            boolean violates = point.score.value(true) < 0;
            if (isTie(point.score.value(true)) || !(violates || (scores.size() < last && hasWorkLeft()))) {
                continue;
            }
            Point best = descend(point, relative, stepsForADimension * point.chart.dimensions(), firstStep);
            if (best.score.value(true) < 0 && !evidence.hasViolation()) {
                // A violation with room to spare survives the rounding of its numbers.
                best = descend(best, false, 10 * point.chart.dimensions(), firstStep);
                evidence.probe(best.instance, judge.decide(best.instance));
            } else if (best.score.assumed() > 0 && best.score.stated() > 0) {
                Reading reading = judge.read(best.instance, Route.FIRST);
                if (!reading.isOpen()) {
                    evidence.probe(best.instance, judge.settle(best.instance, reading));
                }
            }
            improved.add(best);
        }
        return ranked(improved, true).toList();
    }

    private static boolean isTie(double score) {
        return score >= 0 && score < TIE;
    }

    private Point descend(Point start, boolean relative, int mostSteps, double firstStep) {
        List<Point> seen = new ArrayList<>(List.of(start));
        double[] from = start.coordinates.clone();
        ObjectiveFunction objective = new ObjectiveFunction(coordinates -> {
            Point point = at(start.chart, coordinates);
            seen.add(point);
            double score = point.score.value(relative);
            // The simplex would get lost where every coordinate past an end gives the same instance.
            double outside = Arrays.stream(coordinates)
                    .map(share -> Math.max(0, Math.max(-share, share - 1)))
                    .sum();
            return score + Math.abs(score) * outside / 10;
        });
        NelderMeadSimplex simplex = new NelderMeadSimplex(Arrays.stream(from)
                .map(share -> share > 0.5 ? -firstStep : firstStep)
                .toArray());
        new SimplexOptimizer((i, before, after) -> seen.size() > mostSteps || isTie(after.getValue()) || !hasWorkLeft())
                .optimize(MaxEval.unlimited(), objective, GoalType.MINIMIZE, new InitialGuess(from), simplex);
        return ranked(seen, relative).findFirst().orElseThrow();
    }

    private Point at(Coordinates chart, double[] coordinates) {
        double[] inside = Arrays.stream(coordinates)
                .map(share -> Math.max(0, Math.min(1, share)))
                .toArray();
        Instance instance = chart.at(inside);
        return new Point(chart, inside, instance, scores.computeIfAbsent(instance, key -> goal.score(judge, key)));
    }
}
