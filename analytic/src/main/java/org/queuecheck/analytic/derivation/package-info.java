/** Internal. A derivation as a list of steps. */
@NullMarked
package org.queuecheck.analytic.derivation;

import org.jspecify.annotations.NullMarked;
