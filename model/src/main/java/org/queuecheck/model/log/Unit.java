package org.queuecheck.model.log;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.queuecheck.model.text.Names;

/** A unit of time that a column's name or its values declare. */
public enum Unit {
    NANOSECONDS(1L, "ns nsec nanos nanosecond nanoseconds"),
    MICROSECONDS(1_000L, "us \u00B5s \u03BCs usec micros microsecond microseconds"),
    MILLISECONDS(1_000_000L, "ms msec msecs millis millisecond milliseconds"),
    SECONDS(1_000_000_000L, "s sec secs second seconds"),
    MINUTES(60_000_000_000L, "min mins minute minutes"),
    HOURS(3_600_000_000_000L, "h hr hrs hour hours");

    private final long nanoseconds;
    private final String spellings;

    Unit(long nanoseconds, String spellings) {
        this.nanoseconds = nanoseconds;
        this.spellings = " " + spellings + " ";
    }

    /** The unit that a name such as {@code duration_ms} or {@code Run time (s)} ends with. */
    static Optional<Unit> ending(String name) {
        List<String> words = Role.words(name);
        return Stream.of(values())
                .filter(unit -> !words.isEmpty() && unit.spellings.contains(" " + words.get(words.size() - 1) + " "))
                .findFirst();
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
