/** Internal. A job log, where it comes from and how it is written. The joblog module reads it. */
@NullMarked
package org.queuecheck.model.log;

import org.jspecify.annotations.NullMarked;
