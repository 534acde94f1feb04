package org.queuecheck.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A fenced block of the manual. */
record Snippet(Path page, int line, String language, String text) {
    static final Path ROOT = Path.of("..");

    private static final Pattern FENCED = Pattern.compile("^```(\\w*)\\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    static List<Snippet> of(Path page) throws IOException {
        String text = Files.readString(page).replace("\r\n", "\n");
        return FENCED.matcher(text)
                .results()
                .map(block -> new Snippet(
                        page,
                        (int) text.substring(0, block.start()).lines().count() + 1,
                        block.group(1),
                        block.group(2)))
                .toList();
    }

    String place() {
        return page.getFileName() + ":" + line;
    }
}
