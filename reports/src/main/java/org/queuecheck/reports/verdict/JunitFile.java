package org.queuecheck.reports.verdict;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.ReportFolder;

/** Where JUnit XML goes. It is tried before the work starts, and a file that is not XML is never replaced. */
public final class JunitFile {
    private final Path file;

    /** Null for a pipe or a device, which is written to and not replaced. */
    private final @Nullable ReportFolder folder;

    public JunitFile(Path path) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(Names.quote(path.toString()) + " is a folder; name a file, such as junit.xml");
        }
        boolean regular = Files.isRegularFile(path);
        file = regular ? requireXml(path) : path.toAbsolutePath();
        folder = regular || !Files.exists(path) ? new ReportFolder(requireNonNull(file.getParent()), "--junit") : null;
    }

    private static Path requireXml(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            String start = new String(in.readNBytes(64), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .strip();
            if (!start.isEmpty()
                    && !start.startsWith("<")
                    && !Names.normalize(path.toString()).endsWith(".xml")) {
                throw new BadInputException(Names.quote(path.toString())
                        + " exists and is not XML; name the file to write, such as junit.xml");
            }
            return path.toRealPath();
        } catch (IOException e) {
            throw unwritable(path);
        }
    }

    public Path write(String xml) {
        try {
            return folder == null
                    ? Files.writeString(file, xml)
                    : folder.write(String.valueOf(file.getFileName()), xml);
        } catch (IOException e) {
            throw unwritable(file);
        }
    }

    private static BadInputException unwritable(Path path) {
        return new BadInputException("cannot write to " + Names.quote(path.toString()) + "; name another file");
    }
}
