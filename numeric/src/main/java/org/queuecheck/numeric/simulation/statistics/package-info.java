/**
 * From the totals of independent batches to an estimate and its confidence interval.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.simulation.statistics;

import org.jspecify.annotations.NullMarked;
