/** Internal, but for {@code Family}. Claims: their language, their files, and the built-in catalogue. */
@NullMarked
package org.queuecheck.verify.claim;

import org.jspecify.annotations.NullMarked;
