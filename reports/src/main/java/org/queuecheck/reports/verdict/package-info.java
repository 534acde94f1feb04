/** Internal. Verdicts and classifications with their evidence, as text, JSON, JUnit XML and tables. */
@NullMarked
package org.queuecheck.reports.verdict;

import org.jspecify.annotations.NullMarked;
