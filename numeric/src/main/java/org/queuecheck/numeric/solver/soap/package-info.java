/** Internal. The mean slowdown of each size under a policy that is written as a rank. */
@NullMarked
package org.queuecheck.numeric.solver.soap;

import org.jspecify.annotations.NullMarked;
