/** Internal. Symbolic algebra by Symja, with every result checked numerically. */
@NullMarked
package org.queuecheck.analytic.algebra;

import org.jspecify.annotations.NullMarked;
