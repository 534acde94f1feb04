package org.queuecheck.numeric.solver.mg1;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy.Kind;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Feature;
import org.queuecheck.model.method.Technique;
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
    /** The relative change of the load that rounding in the quadrature may amount to. */
    private static final double LOAD_ROUNDING = 2e-13;

    private static final double MOST_ERROR = 1e-4;
    private static final double DEPTH_AT_NO_LOAD = 60;
    private static final double LEAST_FREE = 1e-30;

    /**
     * The solution, in the terms that the metrics need.
     *
     * @param size the mean size
     * @param free 1 - sigma, the probability that an arrival finds the server free
     * @param found the mean number of jobs that it finds
     */
    private record Root(double load, double size, double free, double found) {}

    private static final List<Kind> BLIND =
            List.of(Kind.FCFS, Kind.LCFS, Kind.ROS, Kind.PS, Kind.PLCFS, Kind.ROS_PR, Kind.FB);

    public static final List<Technique<Function<Question, Answer>>> TECHNIQUES = List.of(
            technique(
                    Coverage.of(Metric.MEAN_RESPONSE, Metric.MEAN_BUSY_PERIOD).under(BLIND),
                    root -> root.size / root.free),
            technique(Coverage.of(Metric.MEAN_NUMBER).under(BLIND), root -> root.load / root.free),
            technique(
                    Coverage.of(Metric.MEAN_WAIT).under(Kind.FCFS, Kind.LCFS, Kind.ROS),
                    root -> root.size * root.found),
            technique(
                    Coverage.of(Metric.VAR_RESPONSE).under(Kind.FCFS),
                    root -> root.size * root.size / (root.free * root.free)),
            // Each job found has an exponential size left, like the newcomer's own.
            technique(Coverage.of(Metric.DF_MEAN).under(Kind.FCFS), root -> root.found / 2));

    private RenewalArrivals() {}

    private static Technique<Function<Question, Answer>> technique(Coverage coverage, ToDoubleFunction<Root> metric) {
        return new Technique<>(
                "the root of GI/M/1",
                coverage.requiring(Feature.RENEWAL_ARRIVALS)
                        .where("the sizes are exponential", RenewalArrivals::isExponential),
                question -> answer(question.queue(), metric));
    }

    static boolean isExponential(Question question) {
        List<Component> parts = question.queue().sizes().components();
        return parts.size() == 1 && parts.get(0).isExponential();
    }

    private static Answer answer(Queue queue, ToDoubleFunction<Root> metric) {
        Mesh mesh = Mesh.of(
                        queue.arrivals().orElseThrow(),
                        Resolution.upToOrder(1, DEPTH_AT_NO_LOAD - 2 * FastMath.log(queue.idle())))
                .halved(cell -> true)
                .halved(cell -> true);
        double fine = metric.applyAsDouble(root(queue, mesh.grid(GaussRule.FINE), 1));
        double perturbed = metric.applyAsDouble(root(queue, mesh.grid(GaussRule.COARSE), 1 - LOAD_ROUNDING));
        double error = 2 * Math.abs(fine - perturbed) + 1e-13 * fine;
        return error < MOST_ERROR * fine
                ? new Answer.Bounded(fine, error)
                : new Answer.Unavailable("the load is too extreme for the solver's GI/M/1 root");
    }

    private static Root root(Queue queue, SizeGrid grid, double loadFactor) {
        double[] mass = grid.terms(0);
        double[] work = grid.terms(1);
        // Each node's gap, in mean sizes.
        double unit = Arrays.stream(work).sum() * queue.load() * loadFactor;
        double[] gaps = grid.of(i -> mass[i] > 0 ? work[i] / mass[i] / unit : 0);
        Function<DoubleUnaryOperator, Double> mean = f -> IntStream.range(0, mass.length)
                .mapToDouble(i -> mass[i] * f.applyAsDouble(gaps[i]))
                .sum();
        // Dividing by 1 - sigma removes the root at sigma = 1.
        DoubleUnaryOperator excess = free -> mean.apply(gap -> -FastMath.expm1(-free * gap)) / free - 1;
        double size = queue.load() / queue.arrivalRate();
        if (excess.applyAsDouble(LEAST_FREE) <= 0) {
            return new Root(queue.load(), size, Double.NaN, Double.NaN);
        }
        double free = excess.applyAsDouble(1) >= 0
                ? 1
                : FastMath.exp(new BrentSolver(1e-16, 1e-16, 0)
                        .solve(1000, log -> excess.applyAsDouble(FastMath.exp(log)), FastMath.log(LEAST_FREE), 0));
        return new Root(queue.load(), size, free, mean.apply(gap -> FastMath.exp(-free * gap)) / free);
    }
}
