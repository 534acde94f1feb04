/**
 * Runs the jobs of a log under scheduling policies, and measures how fast and how fair each is.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.verify.replay;

import org.jspecify.annotations.NullMarked;
