/** Internal. From a question to the best answer of the three methods. */
@NullMarked
package org.queuecheck.verify.solve;

import org.jspecify.annotations.NullMarked;
