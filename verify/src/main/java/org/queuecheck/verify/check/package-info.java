/** From a claim to a verdict. */
@NullMarked
package org.queuecheck.verify.check;

import org.jspecify.annotations.NullMarked;
