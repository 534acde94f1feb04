/**
 * A size law's density and partial moments, as formulas and in high precision.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.law;

import org.jspecify.annotations.NullMarked;
