/** Internal. The command line: arguments in, one library call, exit code out. */
@NullMarked
package org.queuecheck.cli;

import org.jspecify.annotations.NullMarked;
