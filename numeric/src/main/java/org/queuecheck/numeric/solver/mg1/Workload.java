package org.queuecheck.numeric.solver.mg1;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Component;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.numeric.solver.quadrature.Resolution;
import org.queuecheck.numeric.solver.quadrature.SizeGrid;

/** The load that a queue's jobs bring, split at each node of a grid. Every share of time is a sum of positive terms. */
public final class Workload {
    public final Queue queue;
    final SizeGrid grid;
    public final double rate;
    public final double idle;
    public final double mean;

    /** Each node's term in E[X]. */
    final double[] work;

    public Workload(Queue queue, SizeGrid grid) {
        this.queue = queue;
        this.grid = grid;
        work = grid.terms(1, part -> true);
        mean = SizeGrid.sum(work);
        rate = queue.statedLoad().isPresent() ? queue.load() / mean : queue.arrivalRate();
        idle = queue.statedLoad().isPresent() ? queue.idle() : 1 - rate * mean;
    }

    /** E[X^order]. */
    public double moment(int order) {
        return moment(order, jobClass -> true);
    }

    /** E[X^order; the job is in one of these classes]. */
    public double moment(int order, IntPredicate classes) {
        List<SizeLaw> laws = queue.classSizes();
        boolean finite = IntStream.range(0, laws.size())
                .filter(classes)
                .allMatch(k -> laws.get(k).hasMoment(order));
        return finite ? SizeGrid.sum(terms(order, classes)) : Double.POSITIVE_INFINITY;
    }

    double[] terms(int order, IntPredicate classes) {
        int[] classOf = queue.componentClasses();
        return grid.terms(order, part -> classes.test(classOf[part]));
    }

    /** 1 - (the load of sizes below x), with x itself among them or not. */
    double[] leftBySmaller(boolean withX) {
        return idlePlus(grid.workAbove(false, !withX));
    }

    /** 1 - (the load of sizes above x), with x itself among them or not. */
    double[] leftByLarger(boolean withX) {
        return idlePlus(grid.workBelow(false, !withX));
    }

    /** 1 - lambda E[min(X, x)], from the integral of the tail beyond x. */
    double[] leftByCapped() {
        double[] tail = sizeTimesTail();
        return idlePlus(grid.above(grid.overLogSize(i -> tail[i]), false, false));
    }

    /** E[X^2; X <= x] / x. */
    double[] squaresBelow() {
        return grid.workBelow(true, true);
    }

    /** E[min(X, x)^2] / x. */
    double[] squaresCapped() {
        double[] below = squaresBelow();
        double[] tail = sizeTimesTail();
        return grid.of(i -> below[i] + tail[i]);
    }

    /**
     * The relative rounding error of a delay, a product of a few sums over the grid. The allowance of one sum supposes that
     * all of its terms err one way, and so covers the product: docs/trust.md has the measured margin.
     */
    public double rounding(Resolution needs) {
        double[] mass = grid.terms(0, part -> true);
        // An error in a density's constant is the same under both rules, but shows in the total mass.
        double worst = Math.max(grid.rounding(work), grid.rounding(mass) + Math.abs(SizeGrid.sum(mass) - 1));
        double ofIdle = queue.statedLoad().isPresent() ? 0 : grid.rounding(work) / idle;
        for (int order : new int[] {needs.order(), needs.inverse() ? -1 : 1}) {
            if (order != 1) {
                List<Component> parts = queue.sizes().components();
                double[] terms = grid.terms(order, part -> parts.get(part).hasMoment(order));
                worst = SizeGrid.sum(terms) > 0 ? Math.max(worst, grid.rounding(terms)) : worst;
            }
        }
        return 1.5 * worst + 2 * ofIdle + (needs.x() == null ? 0 : 0.75 * grid.roundingAtX());
    }

    private double[] sizeTimesTail() {
        return grid.workAbove(true, false);
    }

    private double[] idlePlus(double[] workLeftOut) {
        double[] left = new double[workLeftOut.length];
        for (int i = 0; i < left.length; i++) {
            left[i] = idle + rate * workLeftOut[i];
        }
        return left;
    }
}
