/**
 * A job log, where it comes from and how it is written. The joblog module reads it.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.model.log;

import org.jspecify.annotations.NullMarked;
