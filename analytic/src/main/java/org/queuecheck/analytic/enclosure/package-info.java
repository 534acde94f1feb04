/** Internal. Quick bounds on a formula over a box of loads, sizes and parameters. None rests on samples. */
@NullMarked
package org.queuecheck.analytic.enclosure;

import org.jspecify.annotations.NullMarked;
