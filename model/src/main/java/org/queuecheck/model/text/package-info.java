/** Internal. Reading names, numbers and lists as users type them. */
@NullMarked
package org.queuecheck.model.text;

import org.jspecify.annotations.NullMarked;
