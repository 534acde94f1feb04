package org.queuecheck.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.queuecheck.model.BadInputException;

class ReportFolderTest {
    @Test
    void aFailureLeavesEveryEarlierFileAndNoDraft(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("index.html"), "old");
        Files.writeString(folder.resolve("tables"), "in the way");
        assertThatThrownBy(() -> new ReportFolder(folder)
                        .write(new TreeMap<>(Map.of("index.html", "new", "tables/a.tex", "new"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a file is in the way");
        assertThat(folder.resolve("index.html")).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("index.html", "tables");
    }

    @Test
    void aReaderOfTheOldFileKeepsItWhole(@TempDir Path folder) throws IOException {
        try (InputStream old = Files.newInputStream(Files.writeString(folder.resolve("a"), "old"))) {
            assertThat(new ReportFolder(folder).write("a", "new")).hasContent("new");
            assertThat(old).hasContent("old");
        }
    }
}
