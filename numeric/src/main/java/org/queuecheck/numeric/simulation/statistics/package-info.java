/** Internal. From the totals of independent batches to an estimate and its confidence interval. */
@NullMarked
package org.queuecheck.numeric.simulation.statistics;

import org.jspecify.annotations.NullMarked;
