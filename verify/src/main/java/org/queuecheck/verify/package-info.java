/** Public API. The entry point of the library. */
@NullMarked
package org.queuecheck.verify;

import org.jspecify.annotations.NullMarked;
