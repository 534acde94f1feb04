/** Internal. Reads the results.json of an earlier run, and compares a run with it entry by entry. */
@NullMarked
package org.queuecheck.verify.baseline;

import org.jspecify.annotations.NullMarked;
