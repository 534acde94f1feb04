/**
 * Symbolic proofs of claims, for every size law and load in their range.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.verify.proof;

import org.jspecify.annotations.NullMarked;
