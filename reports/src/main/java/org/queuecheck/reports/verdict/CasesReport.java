package org.queuecheck.reports.verdict;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.notation.Decimals;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.table.Numeral;
import org.queuecheck.reports.table.Sheet;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Verdict;

/** The instances of a claim that lists only a few, each with both sides. */
public record CasesReport(Finding finding) {
    private static final int DIGITS = 8;

    /** One table for each comparison that decided a case. A case without a result is under the empty text. */
    public Map<String, Sheet> sheets() {
        List<Finding.Case> cases = finding.cases();
        // A lone case that fails is the counterexample, which is shown anyway.
        if (cases.isEmpty() || (cases.size() == 1 && finding.counterexample().isPresent())) {
            return Map.of();
        }
        Set<String> common = new HashSet<>(parts(cases.get(0)));
        cases.forEach(each -> common.retainAll(parts(each)));
        Map<String, List<Sheet.Line>> lines = new LinkedHashMap<>();
        for (Finding.Case each : cases) {
            String comparison = each.sides().size() == 2 ? each.detail() : "";
            lines.computeIfAbsent(comparison, key -> new ArrayList<>()).add(line(each, common));
        }
        return Maps.transformValues(lines, its -> sheet(List.of("case", "result"), its));
    }

    private static List<String> parts(Finding.Case each) {
        return List.of(each.instance().toString().split(", ", -1));
    }

    /** A case is named by what sets it apart. */
    private static Sheet.Line line(Finding.Case each, Set<String> common) {
        String name =
                parts(each).stream().filter(part -> !common.contains(part)).collect(Collectors.joining(", "));
        boolean hasSides = each.sides().size() == 2;
        String result = each.verdict() == Verdict.REFUTED ? "fails" : Names.of(each.verdict());
        return new Sheet.Line(
                List.of(
                        Phrase.words(name.isEmpty() ? "as given" : name),
                        Phrase.words(hasSides || each.detail().isEmpty() ? result : result + ": " + each.detail())),
                hasSides
                        ? numerals(each.sides().get(0), each.sides().get(1))
                        : Collections.nCopies(4, Numeral.MISSING));
    }

    /** Both sides of a counterexample, by each method. */
    public static Sheet sheet(Finding.Counterexample counterexample) {
        List<Sheet.Line> lines = counterexample.sides().stream()
                .map(sides ->
                        new Sheet.Line(List.of(Phrase.words(sides.method())), numerals(sides.left(), sides.right())))
                .toList();
        return sheet(List.of("method"), lines);
    }

    private static Sheet sheet(List<String> stubs, List<Sheet.Line> lines) {
        return new Sheet(
                Phrase.EMPTY,
                stubs.stream().map(Phrase::words).toList(),
                Stream.of("left side", "error", "right side", "error")
                        .map(heading -> List.of(Phrase.words(heading).capitalised()))
                        .toList(),
                lines,
                List.of());
    }

    /** With enough digits to tell the sides apart. */
    private static List<Numeral> numerals(Finding.Side left, Finding.Side right) {
        double gap = Math.abs(left.value() - right.value());
        double share = gap / Math.abs(left.value());
        int digits = gap > left.error() + right.error() && share < 1e-5
                ? (int) Math.min(17, 3 - StrictMath.log10(share))
                : DIGITS;
        return Stream.of(left, right).flatMap(side -> numerals(side, digits)).toList();
    }

    /** A short decimal, such as a published figure, is shown without trailing zeros. */
    private static Stream<Numeral> numerals(Finding.Side side, int digits) {
        String plain = Decimals.plain(side.value(), 6);
        boolean isShort = side.error() <= 2 * Math.ulp(side.value())
                && plain.matches("-?[\\d.]+")
                && Double.parseDouble(plain) == side.value();
        return Stream.of(
                isShort ? Numeral.verbatim(plain) : Numeral.beside(side.value(), side.error(), digits),
                Numeral.error(side.error()));
    }
}
