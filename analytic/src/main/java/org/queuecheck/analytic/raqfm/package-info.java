/**
 * The resource-allocation discrimination in closed form.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.raqfm;

import org.jspecify.annotations.NullMarked;
