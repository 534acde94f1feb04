package org.queuecheck.numeric.solver.mg1;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Component;
import org.queuecheck.numeric.solver.quadrature.GaussRule;
import org.queuecheck.numeric.solver.quadrature.Mesh;
import org.queuecheck.numeric.solver.quadrature.Resolution;
import org.queuecheck.numeric.solver.quadrature.SizeGrid;

/**
 * GI/M/1. The number that an arrival finds is geometric, with the ratio sigma = E[exp(-mu (1 - sigma) G)] for a gap G.
 * That holds under every policy that knows no sizes, since it cannot change the rate of departures.
 */
public final class RenewalArrivals {
    private static final Set<Policy> BLIND =
            Set.of(Policy.FCFS, Policy.LCFS, Policy.ROS, Policy.PS, Policy.PLCFS, Policy.ROS_PR, Policy.FB);

    private RenewalArrivals() {}

    /** Whether jobs leave at one rate, whichever is served. */
    static boolean isMemoryless(Queue queue) {
        List<Component> parts = queue.sizes().components();
        return parts.size() == 1 && parts.get(0).isExponential() && BLIND.contains(queue.policy());
    }

    public static boolean covers(Question question) {
        Queue queue = question.queue();
        return queue.servers().count() == 1
                && isMemoryless(queue)
                && question.x() == null
                && switch (question.metric()) {
                    case MEAN_RESPONSE, MEAN_NUMBER, MEAN_BUSY_PERIOD -> true;
                    case MEAN_WAIT -> !queue.policy().isPreemptive();
                    case VAR_RESPONSE, DF_MEAN -> queue.policy().equals(Policy.FCFS);
                    default -> false;
                };
    }

    public static Answer answer(Question question) {
        Queue queue = question.queue();
        Mesh mesh = new Mesh(
                queue.arrivals().orElseThrow(), new Resolution(1, false, 60 - 2 * FastMath.log(queue.idle()), null));
        for (int i = 0; i < 2; i++) {
            mesh.halve(cell -> true);
        }
        double fine = value(question, mesh.grid(GaussRule.FINE), 1);
        // Rounding in the quadrature acts as a change of the load.
        double shaken = value(question, mesh.grid(GaussRule.COARSE), 1 - 2e-13);
        double error = 2 * Math.abs(fine - shaken) + 1e-13 * fine;
        return error < 1e-4 * fine
                ? new Answer.Bounded(fine, error)
                : new Answer.Unavailable("the load is too extreme for the solver's GI/M/1 root");
    }

    private static double value(Question question, SizeGrid grid, double loadFactor) {
        Queue queue = question.queue();
        double[] mass = grid.terms(0, part -> true);
        double[] work = grid.terms(1, part -> true);
        // Each node's gap, in mean sizes.
        double unit = Arrays.stream(work).sum() * queue.load() * loadFactor;
        double[] gaps = grid.of(i -> mass[i] > 0 ? work[i] / mass[i] / unit : 0);
        Function<DoubleUnaryOperator, Double> mean = f -> IntStream.range(0, mass.length)
                .mapToDouble(i -> mass[i] * f.applyAsDouble(gaps[i]))
                .sum();
        // Dividing by 1 - sigma removes the root at sigma = 1.
        DoubleUnaryOperator excess = free -> mean.apply(gap -> -FastMath.expm1(-free * gap)) / free - 1;
        if (excess.applyAsDouble(1e-30) <= 0) {
            return Double.NaN;
        }
        double free = excess.applyAsDouble(1) >= 0
                ? 1
                : FastMath.exp(new BrentSolver(1e-16, 1e-16, 0)
                        .solve(1000, log -> excess.applyAsDouble(FastMath.exp(log)), FastMath.log(1e-30), 0));
        double found = mean.apply(gap -> FastMath.exp(-free * gap)) / free;
        double size = queue.load() / queue.arrivalRate();
        return switch (question.metric()) {
            case MEAN_WAIT -> size * found;
            case MEAN_NUMBER -> queue.load() / free;
            case VAR_RESPONSE -> size * size / (free * free);
            // Each job found has an exponential size left, like the newcomer's own.
            case DF_MEAN -> found / 2;
            default -> size / free;
        };
    }
}
