/** Internal. How formulas, numbers, labels and users' text are written in each format. */
@NullMarked
package org.queuecheck.reports.notation;

import org.jspecify.annotations.NullMarked;
