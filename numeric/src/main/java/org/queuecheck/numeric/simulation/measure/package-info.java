/** Internal. What is recorded for each metric, how it is estimated, and when its interval can be trusted. */
@NullMarked
package org.queuecheck.numeric.simulation.measure;

import org.jspecify.annotations.NullMarked;
