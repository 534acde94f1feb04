package org.queuecheck.numeric.solver.mg1;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.quadrature.GaussRule;
import org.queuecheck.numeric.solver.quadrature.Mesh;
import org.queuecheck.numeric.solver.quadrature.MeshCache;
import org.queuecheck.numeric.solver.quadrature.Resolution;

/**
 * The M/G/1 metrics that are sums over one grid. Each is computed with two Gauss rules; its error is their difference,
 * which is far above the finer rule's own error, plus an allowance for rounding.
 */
public final class GridSolver {
    /** A wait can be small enough to underflow. */
    private static final double UNDERFLOW = 1e-200;

    /** The relative difference between the rules at which a mesh is fine enough. */
    private static final double AIM = 1e-12;

    private static final int MOST_REFINEMENTS = 2;

    private GridSolver() {}

    public static Answer answer(Question question, MeshCache meshes) {
        Queue queue = question.queue();
        Resolution needs = resolution(question);
        Mesh mesh = meshes.of(queue.sizes(), needs);
        Workload coarse = new Workload(queue, mesh.grid(GaussRule.COARSE));
        while (grade(mesh, coarse, 2)) {
            coarse = new Workload(queue, mesh.grid(GaussRule.COARSE));
        }
        for (int refinements = 0; ; refinements++) {
            Workload fine = new Workload(queue, mesh.grid(GaussRule.FINE));
            double value = value(question, fine);
            if (Double.isInfinite(value)) {
                return Answer.Bounded.INFINITE;
            }
            // A variance is a difference, and inherits the rounding of its larger term.
            double magnitude = value + (question.metric() == Metric.VAR_RESPONSE ? 2 * fine.mean * fine.mean : 0);
            double gap = Math.abs(value - value(question, coarse));
            double rounding = fine.rounding(needs) * magnitude;
            // A denominator that changes less than twofold may still have its zero close to a wide panel.
            if (gap <= Math.max(rounding, AIM * value)
                    || refinements == MOST_REFINEMENTS
                    || !grade(mesh, coarse, 1.01)) {
                return bounded(question, value, gap + rounding);
            }
            coarse = new Workload(queue, mesh.grid(GaussRule.COARSE));
        }
    }

    public static Resolution resolution(Question question) {
        Queue queue = question.queue();
        int order = switch (Precedence.of(queue.policy())) {
            case SYMMETRIC, YOUNGER, LESS_REMAINING -> 1;
            case SMALLER -> queue.policy().isPreemptive() ? 1 : 2;
            case BLIND, LARGER, HIGHER_CLASS, MORE_REMAINING, LOWER_RANK, UNSOLVED -> 2;
        };
        return new Resolution(
                switch (question.metric()) {
                    case MEAN_BUSY_PERIOD -> 1;
                    case VAR_RESPONSE -> order + 1;
                    default -> order;
                },
                question.metric() == Metric.MEAN_SLOWDOWN && question.x() == null && order == 2,
                // A delay can magnify the dropped mass by 1 / (1 - rho)^2. Rounding up lets nearby loads share a mesh.
                5 * Math.ceil((44 - 2 * FastMath.log(queue.idle())) / 5),
                question.x());
    }

    private static Answer bounded(Question question, double value, double error) {
        boolean servedAtOnce = Set.of(Precedence.SYMMETRIC, Precedence.YOUNGER)
                .contains(Precedence.of(question.queue().policy()));
        return new Answer.Bounded(
                value, question.metric() == Metric.MEAN_WAIT && !servedAtOnce ? error + UNDERFLOW : error);
    }

    /** Halves the panels across which a denominator changes by more than a factor, as it does near load 1. */
    private static boolean grade(Mesh mesh, Workload load, double factor) {
        double[] left = switch (Precedence.of(load.queue.policy())) {
            case SMALLER, LESS_REMAINING -> load.leftBySmaller(true);
            case LARGER -> load.leftByLarger(true);
            case YOUNGER -> load.leftByCapped();
            case BLIND, SYMMETRIC, HIGHER_CLASS, MORE_REMAINING, LOWER_RANK, UNSOLVED -> null;
        };
        return left != null && mesh.halve(cell -> load.grid.changesWithin(cell, left, factor));
    }

    private static double value(Question question, Workload load) {
        BigFraction x = question.x();
        return switch (question.metric()) {
            case MEAN_RESPONSE -> mean(question, load, Sojourn::response, 0);
            case MEAN_WAIT -> mean(question, load, Sojourn::waiting, 0);
            case MEAN_SLOWDOWN -> mean(question, load, Sojourn::response, -1);
            case MEAN_NUMBER -> load.rate * mean(question, load, Sojourn::response, 0);
            case MEAN_BUSY_PERIOD -> (x == null ? load.mean : Rationals.toDouble(x)) / load.idle;
            case VAR_RESPONSE -> variance(load);
            case MEAN_PREEMPTIONS -> preemptions(load);
            case DF_MEAN -> MeanFrequency.mean(load);
            default -> throw new IllegalArgumentException(question.toString());
        };
    }

    /** The mean of a delay times X^order, over the jobs that the question is about. */
    private static double mean(Question question, Workload load, Function<Sojourn, Delay> part, int order) {
        double[] weights = question.classWeights().orElseThrow();
        List<BigFraction> shares = load.queue.classShares();
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                int jobClass = k;
                Delay delay = part.apply(Sojourn.of(load, k));
                if (question.x() == null) {
                    sum += weights[k]
                            / Rationals.toDouble(shares.get(k))
                            * delay.mean(load, order, each -> each == jobClass);
                } else {
                    double x = Rationals.toDouble(question.x());
                    sum += weights[k] * delay.at(load.grid.nodeOfX(), x) * Math.pow(x, order);
                }
            }
        }
        return sum;
    }

    /** A job of size x is in service for the time x, and is stopped by each arrival in that time that goes before it. */
    private static double preemptions(Workload load) {
        double[] mass = load.grid.terms(0, part -> true);
        double[] goesBefore = switch (load.queue.policy().kind()) {
            case PLCFS -> load.grid.of(node -> 1);
            case PSJF -> load.grid.below(mass, false, false);
            case PLJF -> load.grid.above(mass, false, false);
            default -> throw new IllegalArgumentException(load.queue.toString());
        };
        return load.rate
                * Arrays.stream(load.grid.of(node -> load.work[node] * goesBefore[node]))
                        .sum();
    }

    /** From Takács' recursion for the FCFS wait; the other orders of service stretch its second moment. */
    private static double variance(Workload load) {
        Policy policy = load.queue.policy();
        double idle = load.idle;
        double second = load.moment(2);
        if (policy.equals(Policy.PLCFS)) {
            return Math.max(0, second / idle - load.mean * load.mean) / (idle * idle);
        }
        double third = load.moment(3);
        if (Double.isInfinite(third)) {
            return third;
        }
        double wait = load.rate * second / (2 * idle);
        double waitSquared = load.rate / idle * (second * wait + third / 3);
        double stretch = policy.equals(Policy.LCFS) ? 1 / idle : policy.equals(Policy.ROS) ? 2 / (1 + idle) : 1;
        return stretch * waitSquared - wait * wait + Math.max(0, second - load.mean * load.mean);
    }
}
