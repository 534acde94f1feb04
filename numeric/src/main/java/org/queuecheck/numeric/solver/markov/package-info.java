/**
 * Markov chains of any kind, solved without subtraction, and sizes as exponential phases.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.solver.markov;

import org.jspecify.annotations.NullMarked;
