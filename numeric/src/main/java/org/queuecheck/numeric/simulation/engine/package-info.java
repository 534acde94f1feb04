/** Internal. The event loop: the jobs present, the clock, and what a discipline and an observer are told. */
@NullMarked
package org.queuecheck.numeric.simulation.engine;

import org.jspecify.annotations.NullMarked;
