package org.queuecheck.numeric.solver.quadrature;

/** The sizes on one side of a size x. An atom at x makes the only difference between the two forms of a side. */
public enum Side {
    BELOW,
    AT_MOST,
    AT_LEAST,
    ABOVE;

    boolean isLower() {
        return this == BELOW || this == AT_MOST;
    }

    boolean includesX() {
        return this == AT_MOST || this == AT_LEAST;
    }
}
