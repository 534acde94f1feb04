/**
 * Searches of the mean slowdown, over sizes and loads, for who is treated unfairly.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.numeric.solver.fairness;

import org.jspecify.annotations.NullMarked;
