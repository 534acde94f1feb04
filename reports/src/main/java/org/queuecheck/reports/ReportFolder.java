package org.queuecheck.reports;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;

/** The folder that a report goes to. Files in it are replaced whole or not at all, and others are left alone. */
public final class ReportFolder {
    private final Path folder;
    private final String option;

    public ReportFolder(Path folder) {
        this(folder, "--out");
    }

    /** Makes the folder and tries it, so that a fault shows before the work starts. */
    ReportFolder(Path folder, String option) {
        this.folder = folder;
        this.option = option;
        try {
            Files.createDirectories(folder);
            Files.delete(Files.createTempFile(folder, ".queuecheck", ".tmp"));
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    public Path write(String name, String content) {
        Path target = folder.resolve(name);
        Path draft = folder.resolve("." + name + "." + ProcessHandle.current().pid() + ".tmp");
        try {
            try {
                Files.writeString(draft, content);
                return Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw unwritable(target, e);
        }
    }

    private BadInputException unwritable(Path path, IOException e) {
        String cause = e instanceof FileAlreadyExistsException
                ? "a file is in the way"
                : e instanceof AccessDeniedException
                        ? "permission is denied"
                        : e instanceof FileSystemException failure
                                ? Objects.toString(failure.getReason(), "it cannot be made")
                                : String.valueOf(e.getMessage());
        return new BadInputException("cannot write to " + Names.quote(path.toString()) + ": " + cause
                + "; choose another folder with " + option);
    }
}
