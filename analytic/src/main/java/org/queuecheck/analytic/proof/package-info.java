/** Internal. Turns a statement into polynomial problems, and searches for their certificates. */
@NullMarked
package org.queuecheck.analytic.proof;

import org.jspecify.annotations.NullMarked;
