/** Internal. The report of a verification: one outline, written as a web page and as a LaTeX document. */
@NullMarked
package org.queuecheck.reports.document;

import org.jspecify.annotations.NullMarked;
