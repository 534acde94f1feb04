package org.queuecheck.numeric.solver;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.hipparchus.util.FastMath;

/** Each component's term in a moment at each node of a grid. An answer asks for the same few many times. */
final class MassTerms {
    private final List<Cell> cells;
    private final int[] nodes;
    private final int[] components;
    private final Map<Integer, double[]> byOrder = new ConcurrentHashMap<>();

    MassTerms(List<Cell> cells) {
        this.cells = cells;
        nodes = new int
                [cells.stream()
                        .mapToInt(cell -> cell.size() * cell.masses.size())
                        .sum()];
        components = new int[nodes.length];
        int start = 0;
        int next = 0;
        for (Cell cell : cells) {
            for (Cell.Mass mass : cell.masses) {
                for (int i = 0; i < cell.size(); i++, next++) {
                    nodes[next] = start + i;
                    components[next] = mass.component;
                }
            }
            start += cell.size();
        }
    }

    /** Each node's term in E[X^order], counting the chosen components only. */
    double[] byNode(int order, IntPredicate chosen, int nodeCount) {
        double[] all = byOrder.computeIfAbsent(order, this::compute);
        double[] terms = new double[nodeCount];
        for (int i = 0; i < all.length; i++) {
            if (chosen.test(components[i])) {
                terms[nodes[i]] += all[i];
            }
        }
        return terms;
    }

    private double[] compute(int order) {
        double[] terms = new double[nodes.length];
        int next = 0;
        for (Cell cell : cells) {
            for (Cell.Mass mass : cell.masses) {
                for (int i = 0; i < cell.size(); i++) {
                    terms[next++] = FastMath.exp(mass.logs[i] + order * cell.logSizes[i]);
                }
            }
        }
        return terms;
    }
}
