package org.queuecheck.model.log;

import java.nio.file.Path;
import java.util.Iterator;

/**
 * The jobs of a log in order of arrival. A long log is kept in a temporary file until it is closed.
 *
 * @param count the number of jobs, which is at least 1
 * @param outOfOrder how many jobs arrive before the one above them in the file
 * @param release what closing the log does
 */
public record JobLog(
        LogForm form, Iterable<LoggedJob> jobs, long count, long outOfOrder, Stamp lastArrival, Runnable release)
        implements Iterable<LoggedJob>, AutoCloseable {
    public static JobLog read(Path file) {
        return read(LogSource.of(file), LogOptions.DETECT);
    }

    public static JobLog read(LogSource source, LogOptions options) {
        return LogReader.installed().jobs(source, options);
    }

    public Stamp firstArrival() {
        return iterator().next().arrival();
    }

    @Override
    public Iterator<LoggedJob> iterator() {
        return jobs.iterator();
    }

    @Override
    public void close() {
        release.run();
    }
}
