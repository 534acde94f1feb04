/** Internal. Formulas as immutable trees, with their parser and printer. */
@NullMarked
package org.queuecheck.model.formula;

import org.jspecify.annotations.NullMarked;
