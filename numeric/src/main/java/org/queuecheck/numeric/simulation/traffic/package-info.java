/**
 * Random streams, and the sizes and arrival times that are drawn from them.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.simulation.traffic;

import org.jspecify.annotations.NullMarked;
