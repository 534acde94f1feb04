/** Internal. Tables: numbers rounded to their error, arranged in rows and columns, and written in each format. */
@NullMarked
package org.queuecheck.reports.table;

import org.jspecify.annotations.NullMarked;
