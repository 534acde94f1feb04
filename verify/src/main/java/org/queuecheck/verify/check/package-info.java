/**
 * From a claim to a verdict.
 *
 * <p>Internal, but for {@code Effort}, {@code Finding} and {@code Verdict}.
 */
@NullMarked
package org.queuecheck.verify.check;

import org.jspecify.annotations.NullMarked;
