/**
 * Proofs for a reader, and their certificates as JSON.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.reports.proof;

import org.jspecify.annotations.NullMarked;
