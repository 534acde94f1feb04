package org.queuecheck.model.log;

import java.nio.file.Path;
import java.util.Iterator;
import org.queuecheck.model.BadInputException;

/** The jobs of a log in order of arrival. A long log is kept in a temporary file until it is closed. */
public final class JobLog implements Iterable<LoggedJob>, AutoCloseable {
    private static final Spool.Codec<LoggedJob> CODEC = new Spool.Codec<>(
            4 * Long.BYTES,
            (job, bytes) -> bytes.putLong(job.arrival().whole())
                    .putLong(job.arrival().fraction())
                    .putDouble(job.size())
                    .putLong(job.line()),
            bytes -> new LoggedJob(new Stamp(bytes.getLong(), bytes.getLong()), bytes.getDouble(), bytes.getLong()));

    private final Spool<LoggedJob> jobs = new Spool<>(CODEC);
    private final LogForm form;
    private long count;
    private long outOfOrder;
    private Stamp previous = new Stamp(Long.MIN_VALUE, 0);
    private Stamp last = previous;

    private JobLog(LogSource source, LogOptions options) {
        try {
            form = LogReader.read(source, options, true, this::add);
        } catch (RuntimeException e) {
            jobs.close();
            throw e;
        }
    }

    public static JobLog read(Path file) {
        return read(LogSource.of(file), LogOptions.DETECT);
    }

    public static JobLog read(LogSource source, LogOptions options) {
        try {
            return new JobLog(source, options);
        } catch (DateTimes.MonthComesFirst late) {
            if (!source.isRereadable()) {
                throw new BadInputException(
                        source.name() + ": only late dates show that the month comes first; give --dates month-first");
            }
            return new JobLog(
                    source,
                    new LogOptions(
                            options.arrivalColumn(),
                            options.sizeColumn(),
                            options.decimal(),
                            LogOptions.DateOrder.MONTH_FIRST));
        }
    }

    private void add(LoggedJob job) {
        jobs.add(job);
        count++;
        outOfOrder += job.arrival().compareTo(previous) < 0 ? 1 : 0;
        previous = job.arrival();
        last = previous.compareTo(last) > 0 ? previous : last;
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
        return last;
    }

    @Override
    public Iterator<LoggedJob> iterator() {
        return jobs.iterator();
    }

    @Override
    public void close() {
        jobs.close();
    }
}
