/** Internal. Counts each job's discrimination frequency under any policy, at a logarithmic cost for each job. */
@NullMarked
package org.queuecheck.numeric.simulation.frequency;

import org.jspecify.annotations.NullMarked;
