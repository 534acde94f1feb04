/**
 * The questions that can be asked about a queue, and the forms an answer takes.
 *
 * <p>Internal: {@code Memo}, {@code MetricAt} and {@code Workers}. The rest is public API.
 */
@NullMarked
package org.queuecheck.model;

import org.jspecify.annotations.NullMarked;
