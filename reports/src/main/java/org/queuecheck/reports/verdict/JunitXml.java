package org.queuecheck.reports.verdict;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.Templates;
import org.queuecheck.verify.baseline.BaselineComparison;
import org.queuecheck.verify.check.Classifier;
import org.queuecheck.verify.check.Explanation;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Results;
import org.queuecheck.verify.check.Standing;
import org.queuecheck.verify.check.Verifier;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.grid.Sweep;

/**
 * A run as JUnit XML: a suite for each paper or file, and a test for each claim, table or figure. It has no times, so
 * its bytes repeat.
 */
public final class JunitXml {
    /** {@code message} is shown only if the test did not pass. */
    record TestCase(String suite, String name, Standing standing, String message, String details) {}

    record Suite(String name, List<TestCase> cases) {
        public int failures() {
            return Collections.frequency(Lists.transform(cases, TestCase::standing), Standing.FAILED);
        }

        public int skipped() {
            return Collections.frequency(Lists.transform(cases, TestCase::standing), Standing.UNDECIDED);
        }
    }

    private JunitXml() {}

    public static String write(Results results, Optional<BaselineComparison> baseline) {
        List<TestCase> cases = new ArrayList<>();
        results.findings().forEach(finding -> cases.add(claim(finding, results.verifier())));
        results.tables().forEach(table -> cases.add(classification(table)));
        results.exhibits().forEach(exhibit -> cases.add(exhibit(exhibit)));
        baseline.ifPresent(comparison -> cases.addAll(baseline(comparison)));
        List<Suite> suites = new ArrayList<>();
        cases.stream()
                .collect(Collectors.groupingBy(TestCase::suite, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, its) -> suites.add(new Suite(name, its)));
        return Templates.fill("verdict/junit.peb", Map.of("all", new Suite("queuecheck", cases), "suites", suites));
    }

    private static TestCase claim(Finding finding, Verifier verifier) {
        Claim claim = finding.claim();
        return new TestCase(
                claim.origin().name(),
                claim.id(),
                Standing.of(finding),
                Names.of(finding.verdict()) + " (expect = " + Names.of(claim.expect()) + "): " + finding.reason(),
                Explanation.of(finding, verifier));
    }

    private static TestCase classification(Classifier.Table table) {
        return new TestCase(
                table.request().origin().name(),
                table.request().id(),
                Standing.of(table),
                "undecided: a policy could not be classified",
                String.join("\n", new ClassificationReport(table).lines()));
    }

    private static TestCase exhibit(Results.Computed exhibit) {
        Sweep sweep = exhibit.sweep();
        return new TestCase(
                exhibit.request().origin().name(),
                exhibit.request().id(),
                Standing.of(sweep),
                sweep.disagreements().isEmpty() ? "a cell has no method" : "the methods disagree",
                Stream.concat(sweep.disagreements().stream(), Stream.of("$ " + sweep.command()))
                        .collect(Collectors.joining("\n")));
    }

    private static List<TestCase> baseline(BaselineComparison comparison) {
        BaselineText words = new BaselineText(comparison);
        if (!comparison.hasRegression()) {
            return List.of(new TestCase("baseline", "no regression", Standing.PASSED, "", words.text()));
        }
        List<TestCase> cases = new ArrayList<>();
        for (BaselineComparison.Entry entry : comparison.entries()) {
            List<String> changes = BaselineText.regressions(entry).toList();
            if (!changes.isEmpty()) {
                String name = BaselineText.name(entry);
                cases.add(new TestCase("baseline", name, Standing.FAILED, changes.get(0), String.join("\n", changes)));
            }
        }
        if (!words.harmless().isEmpty()) {
            cases.add(new TestCase(
                    "baseline", "harmless changes", Standing.PASSED, "", String.join("\n", words.harmless())));
        }
        return cases;
    }
}
