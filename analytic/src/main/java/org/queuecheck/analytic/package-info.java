/** Internal. The analytic method: closed forms derived from first principles, and evaluated in high precision. */
@NullMarked
package org.queuecheck.analytic;

import org.jspecify.annotations.NullMarked;
