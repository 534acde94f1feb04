/**
 * Tails, quantiles and transforms in M/G/1, from transforms that are built by quadrature and then inverted.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.solver.distribution;

import org.jspecify.annotations.NullMarked;
