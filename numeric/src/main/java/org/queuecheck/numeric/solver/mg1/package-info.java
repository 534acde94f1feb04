/** Internal. Metrics of a queue with one server that are sums over one grid of sizes. */
@NullMarked
package org.queuecheck.numeric.solver.mg1;

import org.jspecify.annotations.NullMarked;
