/**
 * The entry point of the library.
 *
 * <p>Public API.
 */
@NullMarked
package org.queuecheck.verify;

import org.jspecify.annotations.NullMarked;
