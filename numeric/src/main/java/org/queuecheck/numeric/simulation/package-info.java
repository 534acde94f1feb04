/**
 * Estimates metrics by exact, event-driven simulation. It knows no queueing formula.
 *
 * <p>Internal, but for {@code RunPlan}.
 */
@NullMarked
package org.queuecheck.numeric.simulation;

import org.jspecify.annotations.NullMarked;
