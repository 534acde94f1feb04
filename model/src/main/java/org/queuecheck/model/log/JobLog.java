package org.queuecheck.model.log;

import java.nio.file.Path;
import java.util.Iterator;

/** The jobs of a log in order of arrival. A long log is kept in a temporary file until it is closed. */
public final class JobLog implements Iterable<LoggedJob>, AutoCloseable {
    private final LogForm form;
    private final Iterable<LoggedJob> jobs;
    private final long count;
    private final long outOfOrder;
    private final Stamp lastArrival;
    private final Runnable release;

    /** For a {@link LogReader}. Closing the log runs {@code release}. */
    public JobLog(
            LogForm form, Iterable<LoggedJob> jobs, long count, long outOfOrder, Stamp lastArrival, Runnable release) {
        this.form = form;
        this.jobs = jobs;
        this.count = count;
        this.outOfOrder = outOfOrder;
        this.lastArrival = lastArrival;
        this.release = release;
    }

    public static JobLog read(Path file) {
        return read(LogSource.of(file), LogOptions.DETECT);
    }

    public static JobLog read(LogSource source, LogOptions options) {
        return LogReader.installed().jobs(source, options);
    }

    public LogForm form() {
        return form;
    }

    /** The number of jobs, which is at least 1. */
    public long count() {
        return count;
    }

    /** How many jobs arrive before the one above them in the file. */
    public long outOfOrder() {
        return outOfOrder;
    }

    public Stamp firstArrival() {
        return iterator().next().arrival();
    }

    public Stamp lastArrival() {
        return lastArrival;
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
