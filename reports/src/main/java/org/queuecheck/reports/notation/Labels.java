package org.queuecheck.reports.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.queuecheck.model.Metric;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.Row;
import org.queuecheck.verify.grid.Setting;

/** What policies, metrics and the dimensions of a grid are called in tables and figures. */
public final class Labels {
    /** The name of a metric and its symbol, in which # stands for the job size if there is one. */
    private record Name(String words, String symbol) {}

    private Labels() {}

    private static Name name(Metric metric) {
        return switch (metric) {
            case MEAN_RESPONSE -> new Name("mean response time", "E[T#]");
            case MEAN_WAIT -> new Name("mean wait", "E[W#]");
            case MEAN_SLOWDOWN -> new Name("mean slowdown", "E[S#]");
            case MEAN_NUMBER -> new Name("mean number of jobs", "E[N]");
            case VAR_RESPONSE -> new Name("variance of the response time", "Var[T]");
            case MEAN_BUSY_PERIOD -> new Name("mean busy period", "E[B#]");
            case NUMBER_TAIL -> new Name("tail of the number of jobs", "P(N ≥ x)");
            case RAQFM_MEAN -> new Name("mean discrimination", "E[D#]");
            case RAQFM_UNFAIRNESS -> new Name("unfairness", "E[D#²]");
            case RAQFM_ABS -> new Name("mean absolute discrimination", "E[|D#|]");
            case DF_MEAN -> new Name("mean discrimination frequency", "E[DF]");
            case DF_VAR -> new Name("variance of the discrimination frequency", "Var[DF]");
            case DF_CV -> new Name("coefficient of variation of the discrimination frequency", "c(DF)");
            case DF_MAX -> new Name("largest discrimination frequency in the run", "max(DF)");
            default -> new Name(metric.toString().replace('-', ' '), "");
        };
    }

    /** Words and symbol, as on an axis. */
    public static Phrase metric(Metric metric, boolean forSize) {
        return Phrase.join(" ", List.of(Phrase.words(name(metric).words), symbol(metric, forSize)))
                .plainly(metric.toString());
    }

    /** The symbol alone if there is one, as in a heading. */
    public static Phrase shortMetric(Metric metric, boolean forSize) {
        return name(metric).symbol.isEmpty()
                ? metric(metric, forSize)
                : symbol(metric, forSize).plainly(metric.toString());
    }

    /** What {@link #shortMetric} stands for; empty if it needs no explaining. */
    public static Phrase glossary(Metric metric, boolean forSize) {
        return name(metric).symbol.isEmpty()
                ? Phrase.EMPTY
                : symbol(metric, forSize).and(": " + name(metric).words).plainly("");
    }

    private static Phrase symbol(Metric metric, boolean forSize) {
        return Phrase.symbols(name(metric).symbol.replace("#", forSize ? "(x)" : ""));
    }

    /** A name in capitals, or a rank as it was typed. */
    public static Phrase policy(String typed) {
        return typed.contains("(")
                ? Phrase.words(typed)
                : Phrase.words(typed.replace('_', '-').toUpperCase(Locale.ROOT)).plainly(typed);
    }

    /** The heading of a dimension. */
    public static Phrase dimension(String dimension) {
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
            case "policy", "relative-to" -> policy(typed);
            case "metric" ->
                shortMetric(row.question().metric(), row.question().x() != null).plainly(typed);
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
            case "arrivals" -> Phrase.words("gaps " + typed);
            case "servers" -> Phrase.words(typed + (typed.equals("1") ? " server" : " servers"));
            case "speed" -> Phrase.words("speed " + typed);
            case "pooled" -> Phrase.words(Names.normalize(typed).equals("true") ? "pooled" : "not pooled");
            case "class" -> Phrase.words(typed.equals("all") ? "all jobs" : "class " + typed);
            case "load" -> Phrase.symbols("ρ = " + number(typed)).plainly("load=" + typed);
            case "x" -> Phrase.symbols("x = " + number(typed)).plainly("x=" + typed);
            default -> dimension(dimension).and(" = " + typed).plainly(dimension + "=" + typed);
        };
    }

    /** A number that we printed, with its exponent raised. */
    public static String number(String printed) {
        Matcher scientific = Pattern.compile("(.*)e(-?\\d+)").matcher(printed);
        String digits = !scientific.matches()
                ? printed
                : (scientific.group(1) + " × 10" + Latex.raised(Integer.parseInt(scientific.group(2))))
                        .replaceFirst("^(-?)1 × ", "$1");
        return digits.replace('-', '−').replace("inf", "∞");
    }

    /** The quantity that the rows show: their metric if they share one, and what it is divided by. */
    public static Phrase quantity(List<Row> rows) {
        Phrase metric = shared(
                rows, row -> metric(row.question().metric(), row.question().x() != null));
        Phrase baseline = shared(rows, row -> standalone("relative-to", row));
        return metric.isEmpty() && !baseline.isEmpty()
                ? Phrase.words("value ").and(baseline)
                : Phrase.join(" ", List.of(metric, baseline));
    }

    /** What all rows have in common, apart from their quantity and the dimensions that are shown elsewhere. */
    public static Phrase setting(List<Row> rows, List<String> shown) {
        List<Phrase> common = new ArrayList<>();
        for (String dimension : rows.stream()
                .flatMap(row -> row.cell().place().keySet().stream())
                .distinct()
                .toList()) {
            if (!shown.contains(dimension)
                    && !Set.of("metric", "relative-to", "class").contains(dimension)) {
                // Only some metrics take an x.
                List<Row> having = rows.stream()
                        .filter(row -> !dimension.equals("x") || row.question().x() != null)
                        .toList();
                Phrase value = shared(having, row -> standalone(dimension, row));
                common.add(
                        value.isEmpty()
                                ? value
                                : switch (dimension) {
                                    case "size" ->
                                        Phrase.words("sizes " + value.plain().replaceAll("\\b([a-z]+)=\\1\\b", "$1"));
                                    case "policy" -> Phrase.words("policy ").and(value);
                                    default -> value;
                                });
            }
        }
        if (rows.get(0).cell().at(Setting.CLASS).isPresent()) {
            common.add(shown.contains("class") ? Phrase.EMPTY : shared(rows, row -> standalone("class", row)));
            common.add(Phrase.words("classes " + rows.get(0).size().replace(";", " and ")));
        }
        return Phrase.join("; ", common);
    }

    private static Phrase shared(List<Row> rows, Function<Row, Phrase> phrase) {
        List<Phrase> distinct = rows.stream().map(phrase).distinct().limit(2).toList();
        return distinct.size() == 1 ? distinct.get(0) : Phrase.EMPTY;
    }
}
