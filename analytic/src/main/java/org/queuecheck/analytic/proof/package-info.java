/**
 * Turns a statement into polynomial problems, and searches for their certificates.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.proof;

import org.jspecify.annotations.NullMarked;
