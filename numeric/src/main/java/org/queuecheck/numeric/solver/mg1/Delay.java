package org.queuecheck.numeric.solver.mg1;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.queuecheck.numeric.solver.quadrature.SizeGrid;

/**
 * A mean delay as a function of the job's size: {@code fixed + x * perUnit}, each given at the nodes of a grid. The
 * split keeps both parts within a double where x is not.
 */
record Delay(IntToDoubleFunction fixed, IntToDoubleFunction perUnit) {
    static final Delay NONE = new Delay(i -> 0, i -> 0);

    static Delay fixed(IntToDoubleFunction fixed) {
        return new Delay(fixed, i -> 0);
    }

    static Delay perUnit(IntToDoubleFunction perUnit) {
        return new Delay(i -> 0, perUnit);
    }

    Delay plus(Delay other) {
        return new Delay(
                i -> fixed.applyAsDouble(i) + other.fixed.applyAsDouble(i),
                i -> perUnit.applyAsDouble(i) + other.perUnit.applyAsDouble(i));
    }

    double at(int node, double size) {
        return fixed.applyAsDouble(node) + size * perUnit.applyAsDouble(node);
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
