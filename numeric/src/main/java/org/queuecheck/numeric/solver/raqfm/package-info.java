/** Internal. The resource-allocation discrimination, from the Markov chain that a tagged job walks through. */
@NullMarked
package org.queuecheck.numeric.solver.raqfm;

import org.jspecify.annotations.NullMarked;
