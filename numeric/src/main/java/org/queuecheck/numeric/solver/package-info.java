/** Computes metrics by quadrature, from the density and the atoms of the size law alone. */
@NullMarked
package org.queuecheck.numeric.solver;

import org.jspecify.annotations.NullMarked;
