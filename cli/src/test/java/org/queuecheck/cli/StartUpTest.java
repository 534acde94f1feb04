package org.queuecheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class StartUpTest {
    @Test
    void aNumericSolveLoadsNoSymjaClass() throws Exception {
        Process solve = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-verbose:class",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        "--policy",
                        "fcfs,srpt,rank(age)",
                        "--size",
                        "weibull(mean=1,scv=2)",
                        "--load",
                        "0.8",
                        "--metric",
                        "mean-response")
                .redirectErrorStream(true)
                .start();
        List<String> lines = new String(solve.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();

        assertThat(solve.waitFor()).isZero();
        assertThat(lines).anyMatch(line -> line.contains(" org.queuecheck.numeric.solver.Solver "));
        assertThat(lines).filteredOn(line -> line.contains(" org.matheclipse.")).isEmpty();
    }

    @Test
    void everyCommandOfTheTrainingRunSucceeds() throws IOException {
        assertThat(Training.run()).isZero();
    }

    @Test
    void completionKnowsCommandsOptionsAndValues() {
        StringWriter script = new StringWriter();

        assertThat(Main.run(new PrintWriter(script), new PrintWriter(new StringWriter()), "completion"))
                .isZero();
        assertThat(script.toString())
                .contains("replay", "--arrival-column", "priority-pr", "raqfm-unfairness", "thorough", "markdown");
    }
}
