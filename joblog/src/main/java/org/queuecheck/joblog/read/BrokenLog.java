package org.queuecheck.joblog.read;

import org.queuecheck.model.BadInputException;
import org.queuecheck.model.log.LogSource;
import org.queuecheck.model.text.Names;

/** A fault in a log. The reader puts the log's name in front. */
final class BrokenLog extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Counted from 1; 0 if the fault is not on one line. */
    final long line;

    BrokenLog(String message) {
        this(0, message);
    }

    BrokenLog(long line, String message) {
        super(message, null, false, false);
        this.line = line;
    }

    BrokenLog at(LogRow row, String column, ColumnRole role) {
        return new BrokenLog(
                row.line(), "in column " + Names.quote(column) + ", the " + Names.of(role) + " " + getMessage());
    }

    BadInputException in(LogSource source) {
        return new BadInputException(source.name() + (line > 0 ? ", line " + line : "") + ": " + getMessage());
    }
}
