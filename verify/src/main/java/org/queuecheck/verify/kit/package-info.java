/**
 * Arbitraries, assertions and dynamic tests with which users check their own queueing code.
 *
 * <p>Public API.
 */
@NullMarked
package org.queuecheck.verify.kit;

import org.jspecify.annotations.NullMarked;
