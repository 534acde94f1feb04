/** Internal. The numeric method: quadrature and Markov chains, from the density and the atoms of the size law alone. */
@NullMarked
package org.queuecheck.numeric.solver;

import org.jspecify.annotations.NullMarked;
