/** Internal. Evaluates formulas about a size law in high precision. */
@NullMarked
package org.queuecheck.analytic.evaluate;

import org.jspecify.annotations.NullMarked;
