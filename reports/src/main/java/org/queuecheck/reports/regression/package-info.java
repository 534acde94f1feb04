/**
 * What a CI server needs: the comparison with an earlier run, and JUnit XML.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.reports.regression;

import org.jspecify.annotations.NullMarked;
