package org.queuecheck.numeric.solver.mg1;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.queuecheck.model.Policy;
import org.queuecheck.numeric.solver.quadrature.SizeGrid;

/** The mean discrimination frequency under FCFS, LCFS and SJF. */
final class MeanFrequency {
    private MeanFrequency() {}

    /**
     * A job counts the one in service if that has at least its size left. A waiting job of size x is overtaken by a later
     * arrival, or counts against it, if that arrival is no larger; under LCFS it is overtaken by all, and the larger count twice.
     */
    static double mean(Workload load) {
        if (!load.queue.sizes().hasMoment(2)) {
            return Double.POSITIVE_INFINITY;
        }
        SizeGrid grid = load.grid;
        double[] mass = grid.terms(0, part -> true);
        double[] atMost = grid.below(mass, false, true);
        double[] sizeTimesTail = grid.workAbove(true, false);
        // Between atoms both factors are constant, so the integral of F(t) (1 - F(t)) is exact there too.
        double inService = Arrays.stream(grid.overLogSize(i -> atMost[i] * sizeTimesTail[i]))
                .sum();
        Delay waiting = Sojourn.of(load, 0).waiting();
        int always = load.queue.policy().equals(Policy.LCFS) ? 1 : 0;
        return load.rate
                * (inService
                        + IntStream.range(0, mass.length)
                                .mapToDouble(i -> mass[i] * (always + atMost[i]) * waiting.at(i, 0))
                                .sum());
    }
}
