package org.queuecheck.numeric.solver.quadrature;

/** A part of a mesh. */
@FunctionalInterface
interface Piece {
    GridCell cell(GaussRule rule);
}
