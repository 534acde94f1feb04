/** Internal. Figures: curves and simulated points on axes, written as SVG or for pgfplots. Nothing here needs a font. */
@NullMarked
package org.queuecheck.reports.figure;

import org.jspecify.annotations.NullMarked;
