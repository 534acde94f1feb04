package org.queuecheck.numeric.solver.quadrature;

import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What a mesh must resolve.
 *
 * @param order the highest moment of the size that enters the answer
 * @param inverse whether E[1/X] enters it
 * @param depth how far, as a logarithm, a density must fall before the rest is dropped
 * @param x the size asked about, which becomes a node
 */
public record Resolution(
        int order, boolean inverse, double depth, @Nullable BigFraction x) {}
