/**
 * The fairness metrics from the derived formulas: their derivations, closed forms and certified values.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.fairness;

import org.jspecify.annotations.NullMarked;
