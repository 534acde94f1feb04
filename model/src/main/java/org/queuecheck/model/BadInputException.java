package org.queuecheck.model;

import java.util.function.Supplier;

/** Input that cannot be used. The message names the place, the value and the remedy. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    /** Runs {@code reader}, and puts {@code place} in front of any complaint it makes. */
    public static <T> T at(String place, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (BadInputException e) {
            throw new BadInputException(place + ": " + e.getMessage());
        }
    }
}
