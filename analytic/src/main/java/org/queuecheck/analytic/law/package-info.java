/** Internal. A size law's density and partial moments, as formulas and in high precision. */
@NullMarked
package org.queuecheck.analytic.law;

import org.jspecify.annotations.NullMarked;
