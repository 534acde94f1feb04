/**
 * Metrics of a queue with one server that are sums over one grid of sizes.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.solver.mg1;

import org.jspecify.annotations.NullMarked;
