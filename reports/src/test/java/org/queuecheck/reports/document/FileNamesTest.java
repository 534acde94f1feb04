package org.queuecheck.reports.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FileNamesTest {
    @Test
    void namesArePlainAndDifferOnAnyFileSystem() {
        FileNames names = new FileNames();
        assertThat(names.of("paper.table-1")).isEqualTo("paper.table-1");
        assertThat(Stream.of(
                                "a",
                                "A",
                                "a/b",
                                "a\\b",
                                "..",
                                "/",
                                "../a",
                                "CON",
                                "nul.txt",
                                "Aa?",
                                "BB?",
                                "中",
                                "x".repeat(300),
                                "x".repeat(301))
                        .map(id -> names.of(id).toLowerCase(Locale.ROOT)))
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("\\w[\\w.-]{0,99}"))
                .noneMatch(name -> name.matches("(con|nul)(\\..*)?"));
    }
}
