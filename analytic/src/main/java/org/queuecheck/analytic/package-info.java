/**
 * The analytic method: closed forms derived from first principles, and evaluated in high precision.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic;

import org.jspecify.annotations.NullMarked;
