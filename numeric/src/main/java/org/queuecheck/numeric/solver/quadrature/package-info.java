/** Internal. Integrals over a size law, and the rules that they are made of. It knows no queue. */
@NullMarked
package org.queuecheck.numeric.solver.quadrature;

import org.jspecify.annotations.NullMarked;
