/**
 * Verdicts and classifications with their evidence, as text, JSON, JUnit XML and tables.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.reports.verdict;

import org.jspecify.annotations.NullMarked;
