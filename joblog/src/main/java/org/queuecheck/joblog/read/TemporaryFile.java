package org.queuecheck.joblog.read;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.BadInputException;

/** A file that is made at the first write, and is gone once it is closed. */
public final class TemporaryFile implements AutoCloseable {
    private @Nullable FileChannel file;

    /** Writes what remains of the buffer. */
    public void append(ByteBuffer bytes) {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("queuecheck", ".spool"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** Fills a cleared buffer up to its limit from this position of the file, and flips it. */
    public void read(ByteBuffer bytes, long position) {
        try {
            while (bytes.hasRemaining()) {
                if (requireNonNull(file).read(bytes, position + bytes.position()) < 0) {
                    throw new EOFException("it was cut short");
                }
            }
        } catch (IOException e) {
            throw unusable(e);
        }
        bytes.flip();
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private static BadInputException unusable(IOException cause) {
        return new BadInputException("a long log needs a temporary file in " + System.getProperty("java.io.tmpdir")
                + ", which failed (" + cause.getMessage()
                + "); make room, or name another folder in JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
    }
}
