package org.queuecheck.reports.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.queuecheck.reports.notation.Labels;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.verify.grid.Setting;
import org.queuecheck.verify.option.QueueOption;

/** What the dimensions of a grid, and their values, are called in tables and figures. */
public final class Dimensions {
    private Dimensions() {}

    /** The heading of a dimension. */
    public static Phrase heading(String dimension) {
        Phrase heading = switch (dimension) {
            case "load" -> Phrase.words("load ").and(Phrase.symbols("ρ"));
            case "x" -> Phrase.symbols("x");
            case "size" -> Phrase.words("sizes");
            case "variant" -> Phrase.EMPTY;
            default -> Phrase.words(dimension.replace('-', ' ').replace('_', ' '));
        };
        return heading.plainly(dimension);
    }

    /** A row's value in a dimension, to stand under that dimension's heading. */
    public static Phrase value(String dimension, Row row) {
        String typed = row.place().getOrDefault(dimension, "");
        return switch (dimension) {
            case "policy", "relative-to" -> Labels.policy(typed);
            case "metric" ->
                Labels.shortMetric(row.question().metric(), row.question().x() != null)
                        .plainly(typed);
            default -> Phrase.words(typed);
        };
    }

    /** A row's value in a dimension, to stand alone, as above a column or in a legend. */
    public static Phrase standalone(String dimension, Row row) {
        Phrase value = value(dimension, row);
        String typed = value.plain();
        if (typed.isEmpty()) {
            return Phrase.EMPTY;
        }
        return switch (dimension) {
            case "policy", "metric", "size", "variant", "method" -> value;
            case "relative-to" -> Phrase.words("relative to ").and(value);
            case "class" -> Phrase.words(typed.equals("all") ? "all jobs" : "class " + typed);
            case "load" -> Phrase.symbols("ρ = " + Labels.number(typed)).plainly("load=" + typed);
            case "x" -> Phrase.symbols("x = " + Labels.number(typed)).plainly("x=" + typed);
            default ->
                QueueOption.named(dimension)
                        .map(option -> Phrase.words(option.phrase(typed)))
                        .orElseGet(() -> heading(dimension).and(" = " + typed).plainly(dimension + "=" + typed));
        };
    }

    /** The quantity that the rows show: their metric if they share one, and what it is divided by. */
    public static Phrase quantity(List<Row> rows) {
        Phrase metric = shared(
                rows,
                row -> Labels.metric(row.question().metric(), row.question().x() != null));
        Phrase baseline = shared(rows, row -> standalone("relative-to", row));
        return metric.isEmpty() && !baseline.isEmpty()
                ? Phrase.words("value ").and(baseline)
                : Phrase.join(" ", metric, baseline);
    }

    /** What all rows have in common, apart from their quantity and the dimensions that are shown elsewhere. */
    public static Phrase setting(List<Row> rows, List<String> shown) {
        List<Phrase> common = rows.stream()
                .flatMap(row -> row.cell().place().keySet().stream())
                .distinct()
                .filter(dimension -> !shown.contains(dimension)
                        && !Set.of("metric", "relative-to", "class").contains(dimension))
                .map(dimension -> commonValue(dimension, rows))
                .collect(Collectors.toCollection(ArrayList::new));
        if (rows.get(0).cell().at(Setting.CLASS).isPresent()) {
            common.add(shown.contains("class") ? Phrase.EMPTY : shared(rows, row -> standalone("class", row)));
            common.add(Phrase.words("classes " + rows.get(0).size().replace(";", " and ")));
        }
        return Phrase.join("; ", common);
    }

    /** Empty if the rows differ in the dimension. */
    private static Phrase commonValue(String dimension, List<Row> rows) {
        // Only some metrics take an x.
        List<Row> having = rows.stream()
                .filter(row -> !dimension.equals("x") || row.question().x() != null)
                .toList();
        Phrase value = shared(having, row -> standalone(dimension, row));
        return switch (value.isEmpty() ? "" : dimension) {
            // An argument that is a parameter of the same name, as in scv=scv, is written once.
            case "size" -> Phrase.words("sizes " + value.plain().replaceAll("\\b([a-z]+)=\\1\\b", "$1"));
            case "policy" -> Phrase.words("policy ").and(value);
            default -> value;
        };
    }

    private static Phrase shared(List<Row> rows, Function<Row, Phrase> phrase) {
        List<Phrase> distinct = rows.stream().map(phrase).distinct().limit(2).toList();
        return distinct.size() == 1 ? distinct.get(0) : Phrase.EMPTY;
    }
}
