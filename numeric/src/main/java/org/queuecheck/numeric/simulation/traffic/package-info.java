/** Internal. Random streams, and the sizes and arrival times that are drawn from them. */
@NullMarked
package org.queuecheck.numeric.simulation.traffic;

import org.jspecify.annotations.NullMarked;
