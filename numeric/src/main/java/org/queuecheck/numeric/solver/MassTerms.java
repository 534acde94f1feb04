package org.queuecheck.numeric.solver;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** Each component's term in a moment at each node of a grid. An answer asks for the same few many times. */
final class MassTerms {
    private final List<Cell> cells;
    private final int termCount;
    private final int componentCount;
    private final Map<Integer, double[]> byOrder = new ConcurrentHashMap<>();
    private final Map<Integer, double[]> ofAll = new ConcurrentHashMap<>();

    MassTerms(List<Cell> cells) {
        this.cells = cells;
        int terms = 0;
        int last = -1;
        for (Cell cell : cells) {
            for (Cell.Mass mass : cell.masses) {
                terms += cell.size();
                last = Math.max(last, mass.component);
            }
        }
        termCount = terms;
        componentCount = last + 1;
    }

    /** Each node's term in E[X^order], counting the chosen components only. */
    double[] byNode(int order, IntPredicate chosen, int nodeCount) {
        return IntStream.range(0, componentCount).allMatch(chosen)
                ? ofAll.computeIfAbsent(order, key -> add(order, component -> true, nodeCount))
                : add(order, chosen, nodeCount);
    }

    private double[] add(int order, IntPredicate chosen, int nodeCount) {
        double[] all = byOrder.computeIfAbsent(order, this::compute);
        double[] terms = new double[nodeCount];
        int start = 0;
        int next = 0;
        for (Cell cell : cells) {
            for (Cell.Mass mass : cell.masses) {
                if (chosen.test(mass.component)) {
                    for (int i = 0; i < cell.size(); i++) {
                        terms[start + i] += all[next + i];
                    }
                }
                next += cell.size();
            }
            start += cell.size();
        }
        return terms;
    }

    private double[] compute(int order) {
        double[] terms = new double[termCount];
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
