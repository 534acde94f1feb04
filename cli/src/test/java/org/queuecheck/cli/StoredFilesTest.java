package org.queuecheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Claim files and a baseline of the first release must keep their meaning. */
class StoredFilesTest {
    private static final Path STORED = Path.of("src/test/resources/released");
    private static final Path BASELINE = STORED.resolve("results.json");
    private static final ObjectMapper JSON = new ObjectMapper();

    /** What a better search or prover may change. The comparison with the baseline judges verdicts and values. */
    private static final Set<String> FINDINGS = Set.of(
            "entries",
            "verdict",
            "reason",
            "instances",
            "inconclusive",
            "methods",
            "closest",
            "resolution",
            "counterexample",
            "cases",
            "values",
            "results",
            "command");

    @TempDir
    Path folder;

    private final StringWriter output = new StringWriter();

    @Test
    void everyEntryIsReadWholeAndNothingHasRegressed() throws IOException {
        int exitCode = verify("claims.toml", "--baseline", BASELINE.toString());

        assertThat(exitCode).as(output.toString()).isZero();
        assertThat(output.toString()).contains("compared 13 entries");
        JsonNode stored = JSON.readTree(BASELINE.toFile());
        JsonNode now = JSON.readTree(folder.resolve("results.json").toFile());
        for (String kind : List.of("claims", "remarks", "classifications", "tables", "figures")) {
            assertThat(now.path(kind)).as(kind).hasSameSizeAs(stored.path(kind)).isNotEmpty();
            for (int i = 0; i < stored.path(kind).size(); i++) {
                assertSameEntry(stored.path(kind).path(i), now.path(kind).path(i));
            }
        }
    }

    @Test
    void theVarianceOfAllJobsAndAParameterNamedAtAreStillFound() {
        int exitCode = verify(
                "variances.toml", "--baseline", STORED.resolve("variances.json").toString());

        assertThat(exitCode).as(output.toString()).isZero();
        assertThat(output.toString()).contains("compared 4 entries", "7 values");
    }

    @Test
    void aDoctoredBaselineShowsRegressions() throws IOException {
        JsonNode stored = JSON.readTree(BASELINE.toFile());
        ((ObjectNode) stored.at("/claims/1")).put("verdict", "holds");
        ((ObjectNode) stored.at("/tables/0/results/0")).put("value", 2.001);
        ((ObjectNode) stored.at("/tables/2/results/0")).put("value", 9);
        Path doctored = Files.writeString(folder.resolve("doctored.json"), stored.toString());

        int exitCode =
                verify("claims.toml", "--baseline=" + doctored, "--only=refuted", "--only=exact", "--only=variants");

        assertThat(exitCode).as(output.toString()).isEqualTo(1);
        assertThat(output.toString()).contains("claim refuted:", "table exact:", "table variants:", "3 regressions");
    }

    @Test
    void theExamplesGetTheVerdictsThatTheyExpect() throws IOException {
        int exitCode = verify("examples.toml");

        assertThat(exitCode).as(output.toString()).isZero();
        assertThat(JSON.readTree(folder.resolve("results.json").toFile()).path("claims"))
                .hasSize(4);
    }

    private static void assertSameEntry(JsonNode stored, JsonNode now) {
        String id = stored.path("id").asText();
        for (Map.Entry<String, JsonNode> key : stored.properties()) {
            String place = id + "." + key.getKey();
            assertThat(now.has(key.getKey())).as(place).isTrue();
            if (!FINDINGS.contains(key.getKey())) {
                assertThat(now.get(key.getKey()))
                        .as(place)
                        .hasToString(key.getValue().toString());
            }
        }
        if (stored.has("results")) {
            // The command of a table or figure repeats all of its settings.
            assertThat(now.path("command").asText().split(" (?=--)"))
                    .containsExactlyInAnyOrder(stored.path("command").asText().split(" (?=--)"));
        }
    }

    private int verify(String file, String... options) {
        Stream<String> command =
                Stream.of("verify", STORED.resolve(file).toString(), "--effort", "quick", "--out", folder.toString());
        PrintWriter writer = new PrintWriter(output);
        return Main.run(
                writer, writer, Stream.concat(command, Stream.of(options)).toArray(String[]::new));
    }
}
