/**
 * Loops that stand in for the event engine on a few common questions, and are tested against it job by job.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.simulation.fast;

import org.jspecify.annotations.NullMarked;
