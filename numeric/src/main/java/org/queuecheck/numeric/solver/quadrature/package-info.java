/**
 * Integrals over a size law, and the rules that they are made of. It knows no queue.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.solver.quadrature;

import org.jspecify.annotations.NullMarked;
