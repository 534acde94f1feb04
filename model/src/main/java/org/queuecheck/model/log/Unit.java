package org.queuecheck.model.log;

import org.queuecheck.model.text.Names;

/** A unit of time that a column's name or its values declare. */
public enum Unit {
    NANOSECONDS(1L),
    MICROSECONDS(1_000L),
    MILLISECONDS(1_000_000L),
    SECONDS(1_000_000_000L),
    MINUTES(60_000_000_000L),
    HOURS(3_600_000_000_000L);

    private final long nanoseconds;

    Unit(long nanoseconds) {
        this.nanoseconds = nanoseconds;
    }

    /** How many of the other unit make one of this. */
    double in(Unit other) {
        return (double) nanoseconds / (double) other.nanoseconds;
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
