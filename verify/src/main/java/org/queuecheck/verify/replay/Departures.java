package org.queuecheck.verify.replay;

import java.util.Iterator;
import java.util.function.Consumer;
import org.queuecheck.model.log.JobLog;
import org.queuecheck.model.log.LoggedJob;
import org.queuecheck.model.log.Spool;
import org.queuecheck.model.log.Stamp;

/** Puts the jobs of a run back in order of arrival. A starved job holds up all later ones, so they wait in a spool. */
final class Departures implements AutoCloseable {
    record Departure(
            long number, double service, double waiting, double response, double discrimination, long frequency)
            implements Comparable<Departure> {
        @Override
        public int compareTo(Departure other) {
            return Long.compare(number, other.number);
        }
    }

    private final Spool<Departure> spool = new Spool<>(new Spool.Codec<Departure>(
            6 * Long.BYTES,
            (job, bytes) -> bytes.putLong(job.number)
                    .putDouble(job.service)
                    .putDouble(job.waiting)
                    .putDouble(job.response)
                    .putDouble(job.discrimination)
                    .putLong(job.frequency),
            bytes -> new Departure(
                    bytes.getLong(),
                    bytes.getDouble(),
                    bytes.getDouble(),
                    bytes.getDouble(),
                    bytes.getDouble(),
                    bytes.getLong())));

    void add(Departure departure) {
        spool.add(departure);
    }

    void forEach(JobLog log, int policy, double load, Consumer<ServedJob> each) {
        Stamp origin = log.form().dated() ? log.firstArrival() : new Stamp(0, 0);
        Iterator<LoggedJob> arrivals = log.iterator();
        for (Departure left : spool) {
            LoggedJob job = arrivals.next();
            each.accept(new ServedJob(
                    policy,
                    load,
                    left.number + 1,
                    job.line(),
                    job.arrival().minus(origin),
                    job.size(),
                    left.service,
                    left.waiting,
                    left.response,
                    left.discrimination,
                    left.frequency));
        }
    }

    @Override
    public void close() {
        spool.close();
    }
}
