package org.queuecheck.model.log;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a log, one at a time. */
interface Rows {
    /** Null at the end. */
    @Nullable
    Row next() throws IOException;

    /** Adds the first rows that are not blank, from which the layout is judged. */
    default void sample(List<Row> rows) throws IOException {
        for (Row row = next(); row != null && rows.size() < 2000; row = next()) {
            if (row.filled() > 0) {
                rows.add(row);
            }
        }
    }
}
