package org.queuecheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual. The queuecheck commands of a {@code sh} block must succeed. A {@code text} block that starts with
 * "$ " shows a command and lines that it prints. A {@code toml} block is saved under the name in its first line's comment,
 * or else verified. A {@code java} block must compile, and run if it is statements. A {@code bash} block is left alone.
 */
class ManualTest {
    private static final String IMPORTS = """
            import static org.queuecheck.verify.kit.QueueAssertions.assertThat;
            import java.nio.file.Path;
            import java.util.List;
            import java.util.stream.Stream;
            import net.jqwik.api.*;
            import org.junit.jupiter.api.*;
            import org.queuecheck.model.*;
            import org.queuecheck.model.size.*;
            import org.queuecheck.numeric.simulation.RunPlan;
            import org.queuecheck.verify.QueueCheck;
            import org.queuecheck.verify.check.*;
            import org.queuecheck.verify.kit.*;
            import org.queuecheck.verify.replay.*;
            """;

    /** What the test kit's examples leave to the user. */
    private static final String USERS_METHODS = """
            abstract double mySimulation(double load, int jobs, long seed);
            abstract double[] mySrpt(double[] arrivals, double[] sizes);
            """;

    @TempDir
    static Path folder;

    static List<Path> pages() throws IOException {
        return Snippet.pages();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsAndExamplesWork(Path page) throws Exception {
        Path home = folder.resolve(page.getFileName().toString());
        ManualShell shell = new ManualShell(home);
        for (Snippet snippet : Snippet.of(page)) {
            List<String> lines = snippet.text().replace("\\\n", " ").lines().toList();
            String first = lines.get(0);
            if (snippet.language().equals("sh")) {
                for (String line : lines) {
                    shell.run(line);
                }
            } else if (first.startsWith("$ ")) {
                assertThat(shell.run(first.substring(2)).lines().map(String::strip))
                        .as(snippet.place())
                        .containsSubsequence(lines.stream()
                                .skip(1)
                                .map(String::strip)
                                .filter(line -> !line.equals("..."))
                                .toList());
            } else if (snippet.language().equals("toml")) {
                boolean named = first.matches("# \\S+\\.toml");
                Files.writeString(home.resolve(named ? first.substring(2) : "snippet.toml"), snippet.text());
                if (!named) {
                    shell.run("queuecheck verify snippet.toml --effort quick");
                }
            } else if (snippet.language().equals("java")) {
                compileAndRun(snippet, shell.locate(snippet.text()), home);
            }
        }
    }

    private static void compileAndRun(Snippet snippet, String code, Path home) throws Exception {
        String name = "Line" + snippet.line();
        boolean isStatements = !code.startsWith("import") && !code.startsWith("@");
        String source = isStatements
                ? IMPORTS + "public class " + name + " { public static void run() throws Exception {\n" + code + "}}"
                : code.startsWith("@")
                        ? IMPORTS + "abstract class " + name + " {\n" + USERS_METHODS + code + "}"
                        : code;
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        errors,
                        errors,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Files.writeString(home.resolve(name + ".java"), source).toString());
        assertThat(exit).as("%s: %s", snippet.place(), errors).isZero();
        if (isStatements) {
            try (var loader = new URLClassLoader(new URL[] {home.toUri().toURL()}, ManualTest.class.getClassLoader())) {
                loader.loadClass(name).getMethod("run").invoke(null);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFilesAndTheReadmeListsEveryPage(Path page) throws IOException {
        assertThat(Pattern.compile("\\]\\(([\\w./-]+\\.\\w+)(#[\\w-]+)?\\)")
                        .matcher(Files.readString(page))
                        .results())
                .allSatisfy(
                        link -> assertThat(page.resolveSibling(link.group(1))).exists());
        if (!page.endsWith("README.md")) {
            assertThat(Snippet.ROOT.resolve("README.md"))
                    .content(StandardCharsets.UTF_8)
                    .contains("(docs/" + page.getFileName() + ")");
        }
    }

    @Test
    void theCoveragePageIsCurrent() {
        assertThat(Snippet.ROOT.resolve("docs/coverage.md"))
                .as("to renew it: %s", CoveragePage.COMMAND)
                .hasContent(CoveragePage.text());
    }
}
