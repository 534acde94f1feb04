/** Internal. Exact algebra and calculus on formulas, for proofs. It does not use Symja. */
@NullMarked
package org.queuecheck.analytic.symbolic;

import org.jspecify.annotations.NullMarked;
