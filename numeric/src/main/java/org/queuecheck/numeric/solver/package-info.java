/**
 * Computes metrics by quadrature, from the density and the atoms of the size law alone.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.solver;

import org.jspecify.annotations.NullMarked;
