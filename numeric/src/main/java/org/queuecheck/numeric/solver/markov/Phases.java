package org.queuecheck.numeric.solver.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Component;
import org.queuecheck.model.size.Shape;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/**
 * A queue's sizes as exponential phases. A job starts in a phase, and after each either goes on to the next or ends,
 * so the generator T is bidiagonal.
 */
public final class Phases {
    private static final int MOST = 1000;

    public final double arrivalRate;
    public final double idle;
    public final int count;

    /** The rates of going on to the next phase, and of ending. */
    public final double[] onward;

    public final double[] ending;

    /** The probability that a job of any class starts in each phase. */
    public final double[] start;

    /** The mean service still to come in each phase. */
    public final double[] meanRemaining;

    public final int[] jobClass;
    public final double[] classShares;

    /** The share of all jobs that reach the rarest phase. */
    public final double rarest;

    /** Phases in a row, with the probability that a job passes through each. */
    private record Series(int jobClass, List<Double> rates, List<Double> reached) {}

    public Phases(Queue queue) {
        arrivalRate = queue.arrivalRate();
        idle = queue.idle();
        classShares =
                queue.classShares().stream().mapToDouble(Rationals::toDouble).toArray();
        List<Series> all = series(queue);
        count = all.stream().mapToInt(series -> series.rates.size()).sum();
        TooLarge.unless(count, MOST, "phases");
        onward = new double[count];
        ending = new double[count];
        start = new double[count];
        jobClass = new int[count];
        int phase = 0;
        for (Series series : all) {
            start[phase] = series.reached.get(0);
            for (int i = 0; i < series.rates.size(); i++, phase++) {
                double goesOn = i + 1 < series.rates.size() ? series.reached.get(i + 1) / series.reached.get(i) : 0;
                onward[phase] = series.rates.get(i) * goesOn;
                ending[phase] = series.rates.get(i) * (1 - goesOn);
                jobClass[phase] = series.jobClass;
            }
        }
        meanRemaining = solveColumn(0, ones());
        rarest = all.stream()
                .flatMap(series -> series.reached.stream())
                .min(Double::compare)
                .orElseThrow();
    }

    public static boolean canDescribe(SizeLaw law) {
        return law.components().stream().allMatch(Component::isPhaseType);
    }

    /** A component that is the beginning of a longer one shares its phases, so that a Coxian law has two and not three. */
    private static List<Series> series(Queue queue) {
        List<Component> parts = queue.sizes().components();
        int[] classes = queue.componentClasses();
        List<Series> all = new ArrayList<>();
        Integer[] longestFirst = IntStream.range(0, parts.size()).boxed().toArray(Integer[]::new);
        Arrays.sort(longestFirst, Comparator.comparing(i -> -rates(parts.get(i)).size()));
        for (int i : longestFirst) {
            List<Double> rates = rates(parts.get(i));
            Predicate<Series> hosts = series -> series.jobClass == classes[i]
                    && series.rates.subList(0, rates.size()).equals(rates);
            if (all.stream().noneMatch(hosts)) {
                all.add(new Series(classes[i], rates, new ArrayList<>(Collections.nCopies(rates.size(), 0.0))));
            }
            double weight = parts.get(i).weight().value();
            Series host = all.stream().filter(hosts).findFirst().orElseThrow();
            host.reached.subList(0, rates.size()).replaceAll(share -> share + weight);
        }
        return all;
    }

    private static List<Double> rates(Component part) {
        if (part.shape() instanceof Shape.TwoStages stages) {
            return List.of(1 / Rationals.toDouble(stages.shorter()), 1 / Rationals.toDouble(stages.longer()));
        }
        Shape.Gamma gamma = (Shape.Gamma) part.shape();
        int stages = gamma.shape().intValue();
        TooLarge.unless(stages, MOST, "phases");
        return Collections.nCopies(stages, stages / gamma.mean().value());
    }

    public int classes() {
        return classShares.length;
    }

    /** The probability that a job of one class starts in a phase. */
    public double start(int ownClass, int phase) {
        return jobClass[phase] == ownClass ? start[phase] / classShares[ownClass] : 0;
    }

    public double[] ones() {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** (sI - T)^-1 times a column. */
    public double[] solveColumn(double s, double[] column) {
        double[] result = new double[count];
        double later = 0;
        for (int i = count - 1; i >= 0; i--) {
            later = (column[i] + onward[i] * later) / (s + onward[i] + ending[i]);
            result[i] = later;
        }
        return result;
    }

    /** A row times (sI - T)^-1. */
    double[] solveRow(double s, double[] row) {
        double[] result = new double[count];
        double inflow = 0;
        for (int i = 0; i < count; i++) {
            result[i] = (row[i] + inflow) / (s + onward[i] + ending[i]);
            inflow = result[i] * onward[i];
        }
        return result;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
