/**
 * Derivations and proofs for a reader, and their steps and certificates as JSON.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.reports.proof;

import org.jspecify.annotations.NullMarked;
