package org.queuecheck.reports.replay;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.model.Answer;
import org.queuecheck.model.log.LogForm;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.Shown;
import org.queuecheck.reports.notation.Decimals;
import org.queuecheck.reports.notation.Labels;
import org.queuecheck.reports.notation.Latex;
import org.queuecheck.reports.notation.Markup;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.table.LatexTable;
import org.queuecheck.reports.table.Numeral;
import org.queuecheck.reports.table.PlainTable;
import org.queuecheck.reports.table.Sheet;
import org.queuecheck.reports.table.TextTable;
import org.queuecheck.verify.replay.LogSummary;
import org.queuecheck.verify.replay.Outcome;

/** A replay for people to read: the log, the policies side by side, and slowdown by size. */
final class ReplayTables {
    private static final int DIGITS = 5;

    private final ReplayReport report;
    private final LogSummary log;
    private final List<Outcome> outcomes;

    ReplayTables(ReplayReport report) {
        this.report = report;
        log = report.replayed().log();
        outcomes = report.replayed().outcomes();
    }

    String text() {
        TextTable facts = new TextTable();
        facts().forEach(facts::add);
        return facts + sheets().map(sheet -> "\n" + PlainTable.text(sheet)).collect(Collectors.joining());
    }

    String markdown() {
        return facts().entrySet().stream()
                        .map(fact ->
                                "- " + fact.getKey() + ": " + Markup.markdown(Markup.oneLine(fact.getValue())) + "\n")
                        .collect(Collectors.joining())
                + sheets().map(sheet -> "\n" + PlainTable.markdown(sheet)).collect(Collectors.joining());
    }

    String latex() {
        return Latex.comment("Made by queuecheck. It needs \\usepackage{booktabs}.")
                + facts().entrySet().stream()
                        .map(fact -> Latex.comment(fact.getKey() + ": " + fact.getValue()))
                        .collect(Collectors.joining())
                + sheets().map(LatexTable::new)
                        .map(table -> table.tabular() + table.notes())
                        .collect(Collectors.joining("\\par\\bigskip\n"));
    }

    private Map<String, String> facts() {
        LogForm form = log.form();
        Double gapScv = log.gapScv();
        Double dispersion = log.dispersion();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "log",
                form.name() + ", " + form.format()
                        + counted(form.titleLines(), "title line passed over", "title lines passed over"));
        facts.put(
                "jobs",
                log.jobs() + " in a span of " + plain(log.span())
                        + (form.timeUnit() == null ? "" : " " + form.timeUnit())
                        + counted(
                                form.unknownSizes().rows(),
                                "row of unknown size skipped",
                                "rows of unknown size skipped")
                        + counted(form.zeroSizes().rows(), "row of zero size skipped", "rows of zero size skipped"));
        facts.put(
                "arrivals",
                "column " + Names.quote(String.valueOf(form.arrivalColumn()))
                        + (gapScv == null ? "" : "; scv of gaps " + Decimals.plain(gapScv, 3))
                        + (dispersion == null ? "" : ", dispersion " + Decimals.plain(dispersion, 3))
                        + counted(log.ties(), "tie", "ties")
                        + counted(log.outOfOrder(), "out of order", "out of order"));
        facts.put(
                "sizes",
                "column " + Names.quote(form.sizeColumn()) + (form.sizeUnit() == null ? "" : ", in " + form.sizeUnit())
                        + "; mean " + plain(log.meanSize()) + ", scv " + Decimals.plain(log.sizeScv(), 3) + ", from "
                        + plain(log.leastSize()) + " to " + plain(log.largestSize()));
        facts.put(
                "load",
                Decimals.plain(log.load(), 4) + " at speed " + plain(form.naturalSpeed())
                        + firstOfEachSpeed()
                                .mapToObj(outcomes::get)
                                .filter(outcome -> outcome.speed() != form.naturalSpeed())
                                .limit(5)
                                .map(outcome -> "; " + Decimals.plain(outcome.load(), 4) + " at speed "
                                        + plain(outcome.speed()))
                                .collect(Collectors.joining()));
        return facts;
    }

    private static String counted(long count, String one, String many) {
        return count == 0 ? "" : "; " + count + " " + (count == 1 ? one : many);
    }

    private static String plain(double value) {
        return Decimals.plain(value, DIGITS);
    }

    private IntStream firstOfEachSpeed() {
        return IntStream.iterate(
                0,
                first -> first < outcomes.size(),
                first -> first + report.policies().size());
    }

    private Stream<Sheet> sheets() {
        return Stream.concat(
                Stream.of(metrics()),
                firstOfEachSpeed()
                        .mapToObj(this::bands)
                        .filter(sheet -> !sheet.lines().isEmpty()));
    }

    private Sheet metrics() {
        List<Sheet.Line> lines = IntStream.range(0, outcomes.size())
                .mapToObj(i -> new Sheet.Line(
                        List.of(load(i), Labels.policy(report.policy(i))),
                        outcomes.get(i).figures().values().stream()
                                .map(answer -> Shown.of(answer).value())
                                .map(value -> value == null ? Numeral.MISSING : numeral(value))
                                .toList()))
                .toList();
        List<Sheet.Note> notes = IntStream.range(0, outcomes.size())
                .boxed()
                .flatMap(i -> outcomes.get(i).figures().values().stream()
                        .flatMap(answer -> Stream.ofNullable(Shown.of(answer).note())
                                .map(note -> answer instanceof Answer.Sample
                                        ? "Under " + report.policy(i) + ": " + note
                                        : note)))
                .distinct()
                .map(note -> new Sheet.Note("", Phrase.words(note + ".")))
                .toList();
        return new Sheet(
                Phrase.EMPTY,
                List.of(Phrase.words("load"), Phrase.words("policy")),
                outcomes.get(0).figures().keySet().stream()
                        .map(metric -> List.of(Labels.shortMetric(metric, false)))
                        .toList(),
                lines,
                notes);
    }

    private Sheet bands(int first) {
        List<Outcome> side = outcomes.subList(first, first + report.policies().size());
        List<Outcome.Band> bands = side.stream()
                .map(Outcome::bands)
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        List<Sheet.Line> lines = IntStream.range(0, bands.size())
                .mapToObj(index -> {
                    Outcome.Band band = bands.get(index);
                    return new Sheet.Line(
                            List.of(
                                    Phrase.words(plain(band.least())
                                            + (band.least() == band.largest() ? "" : " to " + plain(band.largest()))),
                                    Phrase.words(Long.toString(band.jobs()))),
                            side.stream()
                                    .map(outcome -> outcome.bands().isEmpty()
                                            ? Numeral.MISSING
                                            : numeral(outcome.bands().get(index).meanSlowdown()))
                                    .toList());
                })
                .toList();
        return new Sheet(
                Phrase.words("Mean slowdown by size, at load ").and(load(first)),
                List.of(Phrase.words("size"), Phrase.words("jobs")),
                report.policies().stream()
                        .map(policy -> List.of(Labels.policy(policy)))
                        .toList(),
                lines,
                List.of());
    }

    private Phrase load(int outcome) {
        return Phrase.words(Decimals.plain(outcomes.get(outcome).load(), 4));
    }

    private static Numeral numeral(double value) {
        return Numeral.bounded(value, 0, DIGITS);
    }
}
