/**
 * Exact algebra and calculus on formulas, for proofs. It does not use Symja.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.symbolic;

import org.jspecify.annotations.NullMarked;
