/** Internal. Numbers and size laws that are written as formulas in named parameters, for grids and claims alike. */
@NullMarked
package org.queuecheck.verify.parameter;

import org.jspecify.annotations.NullMarked;
