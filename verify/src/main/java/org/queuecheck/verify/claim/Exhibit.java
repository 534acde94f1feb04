package org.queuecheck.verify.claim;

import org.queuecheck.verify.grid.Grid;

/** A request for a table or a figure. */
public record Exhibit(
        Kind kind, String id, String caption, String source, String note, Grid grid, Claim.Origin origin) {
    public enum Kind {
        TABLE,
        FIGURE
    }
}
