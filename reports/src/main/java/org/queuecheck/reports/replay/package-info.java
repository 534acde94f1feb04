/** Internal. The result of a replay: its summary in each format, and each job's figures. */
@NullMarked
package org.queuecheck.reports.replay;

import org.jspecify.annotations.NullMarked;
