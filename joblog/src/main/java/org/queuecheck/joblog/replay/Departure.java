package org.queuecheck.joblog.replay;

import org.queuecheck.joblog.read.Spool;

/**
 * A job's figures as it leaves. Departures are ordered as their jobs arrived.
 *
 * @param number the job's place in the order of arrival, from 0
 */
public record Departure(
        long number, double service, double waiting, double response, double discrimination, long frequency)
        implements Comparable<Departure> {
    static final Spool.Codec<Departure> STORED = new Spool.Codec<>(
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
                    bytes.getLong()));

    @Override
    public int compareTo(Departure other) {
        return Long.compare(number, other.number);
    }
}
