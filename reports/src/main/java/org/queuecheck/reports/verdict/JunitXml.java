package org.queuecheck.reports.verdict;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.baseline.BaselineComparison;
import org.queuecheck.verify.check.Classifier;
import org.queuecheck.verify.check.Explanation;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Results;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.check.Verifier;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.grid.Sweep;

/** A run as JUnit XML: a suite for each paper or file, and a test for each claim, table or figure. It has no times, so its bytes repeat. */
public final class JunitXml {
    /** What XML 1.0 cannot hold, even escaped. */
    private static final Pattern FORBIDDEN =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private enum Outcome {
        PASSED,
        FAILURE,
        SKIPPED
    }

    private record Case(String suite, String name, Outcome outcome, String message, String details) {}

    private JunitXml() {}

    public static String write(Results results, Optional<BaselineComparison> baseline) {
        List<Case> cases = new ArrayList<>();
        results.findings().forEach(finding -> cases.add(claim(finding, results.verifier())));
        for (Classifier.Table table : results.tables()) {
            boolean undecided = table.entries().stream().anyMatch(entry -> entry.kind() == Classifier.Kind.UNDECIDED);
            cases.add(new Case(
                    table.request().origin().name(),
                    table.request().id(),
                    undecided ? Outcome.SKIPPED : Outcome.PASSED,
                    "undecided: a policy could not be classified",
                    String.join("\n", new ClassificationReport(table).lines())));
        }
        results.exhibits().forEach(exhibit -> cases.add(exhibit(exhibit)));
        baseline.ifPresent(comparison -> cases.addAll(baseline(comparison)));
        try {
            return write(cases);
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Case claim(Finding finding, Verifier verifier) {
        Claim claim = finding.claim();
        Outcome outcome = finding.isUnexpected() || !finding.disagreements().isEmpty()
                ? Outcome.FAILURE
                : finding.verdict() == Verdict.UNDECIDED ? Outcome.SKIPPED : Outcome.PASSED;
        return new Case(
                claim.origin().name(),
                claim.id(),
                outcome,
                Names.of(finding.verdict()) + " (expect = " + Names.of(claim.expect()) + "): " + finding.reason(),
                Explanation.of(finding, verifier));
    }

    private static Case exhibit(Results.Computed exhibit) {
        Sweep sweep = exhibit.sweep();
        boolean agreed = sweep.disagreements().isEmpty();
        return new Case(
                exhibit.request().origin().name(),
                exhibit.request().id(),
                !agreed ? Outcome.FAILURE : sweep.isComplete() ? Outcome.PASSED : Outcome.SKIPPED,
                agreed ? "a cell has no method" : "the methods disagree",
                Stream.concat(sweep.disagreements().stream(), Stream.of("$ " + sweep.command()))
                        .collect(Collectors.joining("\n")));
    }

    private static List<Case> baseline(BaselineComparison comparison) {
        BaselineText words = new BaselineText(comparison);
        if (!comparison.hasRegression()) {
            return List.of(new Case("baseline", "no regression", Outcome.PASSED, "", words.text()));
        }
        List<Case> cases = new ArrayList<>();
        for (BaselineComparison.Entry entry : comparison.entries()) {
            List<String> changes = BaselineText.regressions(entry).toList();
            if (!changes.isEmpty()) {
                cases.add(new Case(
                        "baseline",
                        BaselineText.name(entry),
                        Outcome.FAILURE,
                        changes.get(0),
                        String.join("\n", changes)));
            }
        }
        if (!words.harmless().isEmpty()) {
            cases.add(
                    new Case("baseline", "harmless changes", Outcome.PASSED, "", String.join("\n", words.harmless())));
        }
        return cases;
    }

    private static String write(List<Case> cases) throws XMLStreamException {
        StringWriter text = new StringWriter();
        XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        xml.writeStartDocument("UTF-8", "1.0");
        startCounted(xml, 0, "testsuites", "queuecheck", cases);
        for (List<Case> suite : cases.stream()
                .collect(Collectors.groupingBy(Case::suite, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            startCounted(xml, 1, "testsuite", suite.get(0).suite, suite);
            for (Case each : suite) {
                write(xml, each);
            }
            end(xml, 1);
        }
        end(xml, 0);
        xml.close();
        return text + "\n";
    }

    private static void write(XMLStreamWriter xml, Case test) throws XMLStreamException {
        start(xml, 2, "testcase");
        xml.writeAttribute("name", legal(test.name));
        xml.writeAttribute("classname", legal(test.suite));
        start(xml, 3, test.outcome == Outcome.PASSED ? "system-out" : Names.of(test.outcome));
        if (test.outcome != Outcome.PASSED) {
            xml.writeAttribute("message", legal(test.message));
        }
        xml.writeCharacters(legal(test.details));
        xml.writeEndElement();
        end(xml, 2);
    }

    private static void startCounted(XMLStreamWriter xml, int depth, String element, String name, List<Case> cases)
            throws XMLStreamException {
        Function<Outcome, String> count = outcome -> Long.toString(
                cases.stream().filter(each -> each.outcome == outcome).count());
        start(xml, depth, element);
        xml.writeAttribute("name", legal(name));
        xml.writeAttribute("tests", Integer.toString(cases.size()));
        xml.writeAttribute("failures", count.apply(Outcome.FAILURE));
        xml.writeAttribute("errors", "0");
        xml.writeAttribute("skipped", count.apply(Outcome.SKIPPED));
    }

    private static void start(XMLStreamWriter xml, int depth, String element) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(element);
    }

    private static void end(XMLStreamWriter xml, int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeEndElement();
    }

    private static String legal(String text) {
        return FORBIDDEN.matcher(text).replaceAll("\uFFFD");
    }
}
