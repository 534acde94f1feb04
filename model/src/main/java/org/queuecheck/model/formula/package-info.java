/**
 * Formulas as immutable trees, with their parser and printer.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.model.formula;

import org.jspecify.annotations.NullMarked;
