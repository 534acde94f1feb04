/**
 * How formulas, numbers, labels and users' text are written in each format.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.reports.notation;

import org.jspecify.annotations.NullMarked;
