package org.queuecheck.numeric.solver.quadrature;

/** E[X^order; X in A] for the orders 0 to 3, for some set A of sizes. */
public record PartialMoments(double mass, double work, double squares, double cubes) {
    static final PartialMoments NONE = new PartialMoments(0, 0, 0, 0);

    static PartialMoments of(GridCell cell) {
        double[] sums = new double[4];
        for (GridCell.Mass mass : cell.masses) {
            for (int i = 0; i < cell.size(); i++) {
                for (int order = 0; order < sums.length; order++) {
                    sums[order] += cell.term(mass, i, order);
                }
            }
        }
        return new PartialMoments(sums[0], sums[1], sums[2], sums[3]);
    }

    /** E[(X - lead)^3; X in A], where no size in A is below the lead. */
    public double cubesBeyond(double lead) {
        return Double.isInfinite(cubes)
                ? cubes
                : Math.max(0, cubes - lead * (3 * squares - lead * (3 * work - lead * mass)));
    }

    double ofOrder(int order) {
        return order == 0 ? mass : order == 1 ? work : order == 2 ? squares : cubes;
    }

    PartialMoments plus(PartialMoments other) {
        return new PartialMoments(mass + other.mass, work + other.work, squares + other.squares, cubes + other.cubes);
    }
}
