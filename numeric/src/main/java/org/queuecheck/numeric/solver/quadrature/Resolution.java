package org.queuecheck.numeric.solver.quadrature;

import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What a mesh must resolve.
 *
 * @param lowestOrder of the moments of the size that enter the answer: 0, or -1 for E[1/X]
 * @param highestOrder of those moments
 * @param depth how far, as a logarithm, a density must fall before the rest is dropped
 * @param x the size asked about, which becomes a node
 */
public record Resolution(
        int lowestOrder,
        int highestOrder,
        double depth,
        @Nullable BigFraction x) {
    public static Resolution upToOrder(int highestOrder, double depth) {
        return new Resolution(0, highestOrder, depth, null);
    }
}
