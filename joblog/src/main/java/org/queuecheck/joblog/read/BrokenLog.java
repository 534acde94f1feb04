package org.queuecheck.joblog.read;

import org.queuecheck.model.BadInputException;
import org.queuecheck.model.log.LogSource;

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

    BrokenLog at(long row, String subject) {
        return new BrokenLog(row, subject + " " + getMessage());
    }

    BadInputException in(LogSource source) {
        return new BadInputException(source.name() + (line > 0 ? ", line " + line : "") + ": " + getMessage());
    }
}
