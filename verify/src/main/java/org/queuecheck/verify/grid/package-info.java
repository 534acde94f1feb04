/**
 * The grid of cells that solve, tables and figures share: its options, its layout and its computation.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.verify.grid;

import org.jspecify.annotations.NullMarked;
