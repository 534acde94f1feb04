/** Real numbers in high precision that carry a bound on their error. */
@NullMarked
package org.queuecheck.analytic.real;

import org.jspecify.annotations.NullMarked;
