/**
 * Symbolic algebra by Symja, with every result checked numerically.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.algebra;

import org.jspecify.annotations.NullMarked;
