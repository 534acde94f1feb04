/** Internal. Symbolic proofs of claims, for every size law and load in their range. */
@NullMarked
package org.queuecheck.verify.proof;

import org.jspecify.annotations.NullMarked;
