/**
 * The mean slowdown of each size under a policy that is written as a rank.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.solver.soap;

import org.jspecify.annotations.NullMarked;
