package org.queuecheck.numeric.solver.mg1;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.queuecheck.numeric.solver.quadrature.SizeGrid;

/**
 * A mean delay as a function of the job's size: {@code fixed + x * perUnit}, each given at the nodes of a grid. The
 * split keeps both parts within a double where x is not.
 */
record Delay(IntToDoubleFunction fixed, IntToDoubleFunction perUnit) {
    /** Known by its identity, so that a missing part costs nothing at the nodes. */
    @SuppressWarnings("UnnecessaryLambda")
    private static final IntToDoubleFunction ZERO = i -> 0;

    static final Delay NONE = new Delay(ZERO, ZERO);

    static Delay fixed(IntToDoubleFunction fixed) {
        return new Delay(fixed, ZERO);
    }

    static Delay perUnit(IntToDoubleFunction perUnit) {
        return new Delay(ZERO, perUnit);
    }

    /** Applies a linear map to each part that is there. */
    Delay map(UnaryOperator<IntToDoubleFunction> linear) {
        return new Delay(fixed == ZERO ? ZERO : linear.apply(fixed), perUnit == ZERO ? ZERO : linear.apply(perUnit));
    }

    Delay plus(Delay other) {
        return new Delay(sum(fixed, other.fixed), sum(perUnit, other.perUnit));
    }

    private static IntToDoubleFunction sum(IntToDoubleFunction a, IntToDoubleFunction b) {
        return a == ZERO ? b : b == ZERO ? a : i -> a.applyAsDouble(i) + b.applyAsDouble(i);
    }

    double at(int node, double size) {
        return at(node, size, 1);
    }

    /** The delay times a scale, for a size that is given times that scale. */
    double at(int node, double size, double scale) {
        return scale * fixed.applyAsDouble(node) + size * perUnit.applyAsDouble(node);
    }

    /** E[delay * X^order; the job is in one of these classes]. */
    double mean(Workload load, int order, IntPredicate classes) {
        // A fixed part that is positive anywhere is positive for the smallest jobs.
        double first = fixed.applyAsDouble(0);
        if (Double.isInfinite(first) || (first > 0 && Double.isInfinite(load.moment(order, classes)))) {
            return Double.POSITIVE_INFINITY;
        }
        return (first > 0 ? dot(load.terms(order, classes), fixed) : 0) + dot(load.terms(order + 1, classes), perUnit);
    }

    private static double dot(double[] terms, IntToDoubleFunction values) {
        double[] products = new double[terms.length];
        for (int i = 0; i < terms.length; i++) {
            products[i] = terms[i] * values.applyAsDouble(i);
        }
        return SizeGrid.sum(products);
    }
}
