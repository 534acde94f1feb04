package org.queuecheck.verify.claim;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Encodings;

/** Reads a claim file whole, with every line end as a line feed. */
final class TextFiles {
    private static final int MOST_BYTES = 2 << 20;

    private TextFiles() {}

    static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new BadInputException(
                        file + ": the file is larger than 2 MB, the limit for a claim file; split it");
            }
            return Encodings.decode(file.toString(), bytes)
                    .replaceFirst("^\uFEFF", "")
                    .replaceAll("\r\n?", "\n");
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": there is no such file");
        } catch (IOException e) {
            throw new BadInputException(file
                    + (Files.isDirectory(file)
                            ? ": this is a folder; name the claim files in it"
                            : ": the file cannot be read"));
        }
    }
}
