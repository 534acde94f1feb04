/**
 * Quick bounds on a formula over a box of loads, sizes and parameters. None rests on samples.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.enclosure;

import org.jspecify.annotations.NullMarked;
