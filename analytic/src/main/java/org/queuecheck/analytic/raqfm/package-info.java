/** Internal. The resource-allocation discrimination in closed form. */
@NullMarked
package org.queuecheck.analytic.raqfm;

import org.jspecify.annotations.NullMarked;
