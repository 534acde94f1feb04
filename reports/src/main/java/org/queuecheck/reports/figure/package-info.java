/**
 * Figures: curves and simulated points on axes, written as SVG or for pgfplots. Nothing here needs a font.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.reports.figure;

import org.jspecify.annotations.NullMarked;
