/**
 * Real numbers in high precision that carry a bound on their error.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.ball;

import org.jspecify.annotations.NullMarked;
