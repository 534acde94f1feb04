/** Internal. Searches of the mean slowdown, over sizes and loads, for who is treated unfairly. */
@NullMarked
package org.queuecheck.numeric.solver.fairness;

import org.jspecify.annotations.NullMarked;
