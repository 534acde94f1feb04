/**
 * Reading names, numbers and lists as users type them.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.model.text;

import org.jspecify.annotations.NullMarked;
