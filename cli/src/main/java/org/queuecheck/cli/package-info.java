/**
 * The command line: arguments in, one library call, exit code out.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.cli;

import org.jspecify.annotations.NullMarked;
