/** Public API. Arbitraries, assertions and dynamic tests with which users check their own queueing code. */
@NullMarked
package org.queuecheck.verify.kit;

import org.jspecify.annotations.NullMarked;
