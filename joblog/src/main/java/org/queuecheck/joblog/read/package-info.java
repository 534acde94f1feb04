/**
 * Reads job logs in the forms that people have them. One pass, in bounded memory.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.joblog.read;

import org.jspecify.annotations.NullMarked;
