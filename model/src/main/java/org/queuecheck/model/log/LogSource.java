package org.queuecheck.model.log;

import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;

/** Where a log's bytes come from: a file, or else a stream. */
public record LogSource(
        String name, @Nullable Path file, @Nullable InputStream stream) {
    public static LogSource of(Path file) {
        return new LogSource(file.toString(), file, null);
    }

    /** A stream that is read once and then closed. Messages call it {@code name}. */
    public static LogSource of(String name, InputStream bytes) {
        return new LogSource(name, null, bytes);
    }

    /** The path that a user typed. */
    public static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new BadInputException(Names.quote(text) + " is not a file name that this system and locale can use");
        }
    }
}
