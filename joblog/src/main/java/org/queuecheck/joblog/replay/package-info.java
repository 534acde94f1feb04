/** Internal. Runs the jobs of a log under a scheduling policy, and measures how fast and how fair it is. */
@NullMarked
package org.queuecheck.joblog.replay;

import org.jspecify.annotations.NullMarked;
