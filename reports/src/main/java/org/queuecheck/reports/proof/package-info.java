/** Internal. Derivations and proofs for a reader, and their steps and certificates as JSON. */
@NullMarked
package org.queuecheck.reports.proof;

import org.jspecify.annotations.NullMarked;
