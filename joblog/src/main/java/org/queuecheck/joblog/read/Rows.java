package org.queuecheck.joblog.read;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a log, one at a time. */
interface Rows {
    /** Null at the end. */
    @Nullable
    LogRow next() throws IOException;

    /** Adds the first rows that are not blank, from which the layout is judged. */
    default void sample(List<LogRow> rows) throws IOException {
        for (LogRow row = next(); row != null && rows.size() < 2000; row = next()) {
            if (row.filled() > 0) {
                rows.add(row);
            }
        }
    }
}
