/** Internal. Real numbers in high precision that carry a bound on their error. */
@NullMarked
package org.queuecheck.analytic.ball;

import org.jspecify.annotations.NullMarked;
