/** Internal. The fairness metrics from the derived formulas: their derivations, closed forms and certified values. */
@NullMarked
package org.queuecheck.analytic.fairness;

import org.jspecify.annotations.NullMarked;
