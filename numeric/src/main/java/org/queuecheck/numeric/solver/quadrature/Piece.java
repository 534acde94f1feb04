package org.queuecheck.numeric.solver.quadrature;

import java.util.List;

/** A part of a mesh. */
@FunctionalInterface
interface Piece {
    GridCell cell(GaussRule rule);

    /** The piece cut in two, or itself if it cannot be cut. */
    default List<Piece> halves() {
        return List.of(this);
    }
}
