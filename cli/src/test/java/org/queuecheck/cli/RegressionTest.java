package org.queuecheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class RegressionTest {
    @TempDir
    Path folder;

    private final StringWriter output = new StringWriter();

    private static String claim(String id, String statement) {
        return "[[claim]]\nid = '" + id + "'\nstatement = '" + statement + "'\nsize = 'exp(mean=1)'\nload = 0.5\n";
    }

    private int verify(String claims, String... options) throws IOException {
        output.getBuffer().setLength(0);
        Path file = Files.writeString(folder.resolve("claims.toml"), claims);
        return Main.run(
                new PrintWriter(output),
                new PrintWriter(output),
                Stream.concat(
                                Stream.of("verify", file.toString(), "--effort", "quick", "--out", folder.toString()),
                                Stream.of(options))
                        .toArray(String[]::new));
    }

    @Test
    void theBaselineMayBeTheFileThatTheRunReplaces() throws IOException {
        String results = folder.resolve("results.json").toString();
        String claims = claim("a", "mean_response(ps) == 2") + claim("b", "rho < 1");
        assertThat(verify(claims)).isZero();
        assertThat(verify(claims, "--baseline", results, "--seed", "2")).isZero();
        assertThat(verify(claim("a", "mean_response(ps) == 3") + "expect = 'refuted'", "--baseline", results))
                .isEqualTo(1);
        assertThat(output.toString())
                .contains("claim a: the verdict changed from proved to refuted", "claim b: vanished");
    }

    @Test
    void aMovedValueIsNamedAndWhatIsNotSelectedHasNotVanished() throws IOException {
        String claims = claim("a", "mean_response(ps) == 2") + claim("b", "rho < 1");
        verify(claims);
        ObjectMapper json = new ObjectMapper();
        JsonNode results = json.readTree(folder.resolve("results.json").toFile());
        ((ObjectNode) results.at("/claims/0/values/0")).put("value", 2.000001);
        Path baseline = Files.writeString(
                folder.resolve("old.json"), json.writeValueAsString(results), StandardCharsets.UTF_16);

        assertThat(verify(claims, "--baseline", baseline.toString(), "--only", "b"))
                .isZero();
        assertThat(verify(claims, "--baseline", baseline.toString())).isEqualTo(1);
        assertThat(output.toString()).contains("claim a: moved from 2.000001", "mean-response", "1 regression;");
    }

    @Test
    void aTableIsComparedCellByCellAndAnotherSeedIsNoRegression() throws IOException {
        String table =
                "[[table]]\nid = 't'\npolicy = ['ps', 'fsp']\nsize = 'exp(mean=1)'\nmetric = 'mean-response'\nload = ";
        String results = folder.resolve("results.json").toString();
        assertThat(verify(table + "[0.3, 0.5]")).isZero();
        assertThat(verify(table + "[0.3, 0.5]", "--baseline", results, "--seed", "2"))
                .isZero();
        assertThat(output.toString()).contains("compared 1 entry and 4 values");
        assertThat(verify(table + "0.3", "--baseline", results)).isEqualTo(1);
        assertThat(output.toString()).contains("table t: a cell vanished: load 0.5", "2 regressions");
    }

    @Test
    void everyReportSaysThatAVerdictIsSimulatedAndGivesItsWarnings() throws IOException {
        assertThat(verify(claim("a", "mean_response(fsp) < 2") + "resolution = '8%'\nassume = 'x > 0'\nx = 1"))
                .isZero();

        String warning = "x occurs only in assume";
        assertThat(output.toString()).contains("holds      a  (simulated, to within 8%)", warning);
        assertThat(folder.resolve("index.html"))
                .content(StandardCharsets.UTF_8)
                .contains("holds, simulated, to within 8%", "resolution 8%", warning);
        assertThat(folder.resolve("report.tex"))
                .content(StandardCharsets.UTF_8)
                .contains("holds, simulated, to within 8\\%", warning);
        JsonNode claim = new ObjectMapper()
                .readTree(folder.resolve("results.json").toFile())
                .at("/claims/0");
        assertThat(claim.path("simulated_to").asDouble()).isEqualTo(0.08);
        assertThat(claim.at("/warnings/0").asText()).contains(warning);
    }

    @Test
    void onlyGlobsAndPapersExcuseAnEntry() {
        BiPredicate<String, String> onePaper = VerifyCommand.selection(List.of("*srpt*"), List.of("Slowdown"), false);
        assertThat(onePaper.test("slowdown.srpt-gone", "slowdown")).isTrue();
        assertThat(onePaper.test("slowdown.fb", "slowdown")).isFalse();
        assertThat(onePaper.test("disciplines.srpt", "disciplines")).isFalse();
        assertThat(onePaper.test("my-srpt", null)).isFalse();
    }

    @Test
    void junitXmlCountsTheVerdictsAndKeepsTextAsText() throws Exception {
        Path file = folder.resolve("ci/junit.xml");
        assertThat(verify(
                        claim("a<&\"]]>\uFFFF", "rho < 1") + claim("b", "rho > 1") + claim("c", "rho < 1")
                                + "assume = 'rho > 2'",
                        "--junit",
                        file.toString()))
                .isEqualTo(1);
        Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
        assertThat(XPathFactory.newInstance()
                        .newXPath()
                        .evaluate(
                                "concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@skipped, //testcase[failure]/@name, //testcase[skipped]/@name, //testcase/@name)",
                                xml))
                .isEqualTo("311bca<&\"]]>\uFFFD");
    }

    @Test
    void aFileThatCannotBeWrittenOrMustNotBeIsReportedBeforeTheWork() throws IOException {
        String claims = claim("a", "rho < 1");
        for (Path junit : List.of(folder, folder.resolve("claims.toml"), folder.resolve("claims.toml/junit.xml"))) {
            assertThat(verify(claims, "--junit", junit.toString())).isEqualTo(2);
            assertThat(output.toString()).startsWith("queuecheck: --junit: ").hasLineCount(1);
        }
        assertThat(folder.resolve("claims.toml")).hasContent(claims);
        assertThat(folder.resolve("results.json")).doesNotExist();
    }

    @Test
    void aProofIsShownOnlyOnRequest() throws IOException {
        String claims = "[[claim]]\nid = 'a'\nstatement = 'mean_response(psjf, x) <= mean_response(fb, x)'\n";
        verify(claims);
        assertThat(output.toString()).contains("proved").doesNotContain("moment_below");
        verify(claims, "--verbose");
        assertThat(output.toString()).contains("proved", "moment_below");
    }
}
