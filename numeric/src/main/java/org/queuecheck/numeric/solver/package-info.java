/**
 * The numeric method: quadrature and Markov chains, from the density and the atoms of the size law alone.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.solver;

import org.jspecify.annotations.NullMarked;
