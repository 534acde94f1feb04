package org.queuecheck.model.log;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;

/** Where a log's bytes come from. */
public final class LogSource {
    private interface Opener {
        InputStream open() throws IOException;
    }

    private final String name;
    private final Opener opener;
    private final boolean rereadable;

    private LogSource(String name, Opener opener, boolean rereadable) {
        this.name = name;
        this.opener = opener;
        this.rereadable = rereadable;
    }

    public static LogSource of(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder; name the log in it");
        }
        // Unlike a channel's stream, this one also reads from a named pipe.
        return new LogSource(
                file.toString(),
                () -> Files.isRegularFile(file) || !Files.exists(file)
                        ? Files.newInputStream(file)
                        : new FileInputStream(file.toFile()),
                Files.isRegularFile(file));
    }

    /** A stream that is read once and then closed. Messages call it {@code name}. */
    public static LogSource of(String name, InputStream bytes) {
        return new LogSource(name, () -> bytes, false);
    }

    /** The path that a user typed. */
    public static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new BadInputException(Names.quote(text) + " is not a file name that this system and locale can use");
        }
    }

    public String name() {
        return name;
    }

    InputStream open() throws IOException {
        return opener.open();
    }

    boolean isRereadable() {
        return rereadable;
    }
}
