/**
 * From a question to the best answer of the three methods.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.verify.solve;

import org.jspecify.annotations.NullMarked;
