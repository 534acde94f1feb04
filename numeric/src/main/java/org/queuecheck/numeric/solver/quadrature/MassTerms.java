package org.queuecheck.numeric.solver.quadrature;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The terms of a moment at the nodes of a grid. An answer asks for the same few many times. */
final class MassTerms {
    /** Whether any node is an atom. */
    final boolean hasAtoms;

    private final List<GridCell> cells;
    private final int componentCount;
    private final Map<Integer, double[]> ofAll = new ConcurrentHashMap<>();

    MassTerms(List<GridCell> cells) {
        this.cells = cells;
        boolean atoms = false;
        int last = -1;
        for (GridCell cell : cells) {
            for (GridCell.Mass mass : cell.masses) {
                atoms |= cell.size() == 1;
                last = Math.max(last, mass.component);
            }
        }
        hasAtoms = atoms;
        componentCount = last + 1;
    }

    /** Each node's term in E[X^order], counting the chosen components only. */
    double[] byNode(int order, IntPredicate chosen, int nodeCount) {
        return IntStream.range(0, componentCount).allMatch(chosen)
                ? ofAll.computeIfAbsent(order, key -> add(order, component -> true, nodeCount))
                : add(order, chosen, nodeCount);
    }

    private double[] add(int order, IntPredicate chosen, int nodeCount) {
        double[] terms = new double[nodeCount];
        int start = 0;
        for (GridCell cell : cells) {
            for (GridCell.Mass mass : cell.masses) {
                if (chosen.test(mass.component)) {
                    for (int i = 0; i < cell.size(); i++) {
                        terms[start + i] += cell.term(mass, i, order);
                    }
                }
            }
            start += cell.size();
        }
        return terms;
    }
}
