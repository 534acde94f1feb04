/** Benchmarks of the methods. */
@NullMarked
package org.queuecheck.benchmarks;

import org.jspecify.annotations.NullMarked;
