/** Internal. The one table of a queue's options, which the command line, tables, claims and reports all read. */
@NullMarked
package org.queuecheck.verify.option;

import org.jspecify.annotations.NullMarked;
