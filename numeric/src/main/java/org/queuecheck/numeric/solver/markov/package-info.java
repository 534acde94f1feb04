/** Internal. Markov chains of any kind, solved without subtraction, and sizes as exponential phases. */
@NullMarked
package org.queuecheck.numeric.solver.markov;

import org.jspecify.annotations.NullMarked;
