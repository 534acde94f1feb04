/**
 * The discipline that carries out each scheduling policy.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.simulation.policy;

import org.jspecify.annotations.NullMarked;
