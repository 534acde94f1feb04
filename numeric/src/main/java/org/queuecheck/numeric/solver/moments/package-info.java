/**
 * The variance of the response time under processor sharing.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.solver.moments;

import org.jspecify.annotations.NullMarked;
