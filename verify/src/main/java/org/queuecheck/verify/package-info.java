/**
 * Answers questions by the best method, and checks the methods against each other.
 *
 * <p>Internal, but for {@code QueueCheck}.
 */
@NullMarked
package org.queuecheck.verify;

import org.jspecify.annotations.NullMarked;
