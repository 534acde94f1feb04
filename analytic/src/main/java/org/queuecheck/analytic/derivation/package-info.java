/**
 * A derivation as a list of steps.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.derivation;

import org.jspecify.annotations.NullMarked;
