/**
 * Runs the jobs of a log under a scheduling policy, and measures how fast and how fair it is.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.joblog.replay;

import org.jspecify.annotations.NullMarked;
