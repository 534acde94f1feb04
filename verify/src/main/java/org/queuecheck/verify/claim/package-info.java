/**
 * Claims: their language, their files, and the built-in catalogue.
 *
 * <p>Internal, but for {@code Family}.
 */
@NullMarked
package org.queuecheck.verify.claim;

import org.jspecify.annotations.NullMarked;
