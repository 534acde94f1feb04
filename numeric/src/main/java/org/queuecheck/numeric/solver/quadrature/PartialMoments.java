package org.queuecheck.numeric.solver.quadrature;

/** P(X in A), E[X; X in A] and E[X^2; X in A], for some set A of sizes. */
public record PartialMoments(double mass, double work, double squares) {
    static final PartialMoments NONE = new PartialMoments(0, 0, 0);

    static PartialMoments of(GridCell cell) {
        double[] sums = new double[3];
        for (GridCell.Mass mass : cell.masses) {
            for (int i = 0; i < cell.size(); i++) {
                for (int order = 0; order < sums.length; order++) {
                    sums[order] += cell.term(mass, i, order);
                }
            }
        }
        return new PartialMoments(sums[0], sums[1], sums[2]);
    }

    double ofOrder(int order) {
        return order == 0 ? mass : order == 1 ? work : squares;
    }

    PartialMoments plus(PartialMoments other) {
        return new PartialMoments(mass + other.mass, work + other.work, squares + other.squares);
    }
}
