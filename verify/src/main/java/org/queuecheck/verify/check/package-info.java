/** Internal, but for {@code Effort}, {@code Finding} and {@code Verdict}. From a claim to a verdict. */
@NullMarked
package org.queuecheck.verify.check;

import org.jspecify.annotations.NullMarked;
