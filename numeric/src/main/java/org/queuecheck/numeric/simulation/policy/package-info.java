/** Internal. The discipline that carries out each scheduling policy. */
@NullMarked
package org.queuecheck.numeric.simulation.policy;

import org.jspecify.annotations.NullMarked;
