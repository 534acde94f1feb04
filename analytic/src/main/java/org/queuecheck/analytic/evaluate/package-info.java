/**
 * Evaluates formulas about a size law in high precision.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.evaluate;

import org.jspecify.annotations.NullMarked;
