/** Internal. The grid of cells that solve, tables and figures share: its options, its layout and its computation. */
@NullMarked
package org.queuecheck.verify.grid;

import org.jspecify.annotations.NullMarked;
