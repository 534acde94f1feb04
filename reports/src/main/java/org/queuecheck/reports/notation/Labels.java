package org.queuecheck.reports.notation;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.queuecheck.model.Metric;

/** What policies and metrics are called in tables and figures. */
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

    public static String count(long count, String noun) {
        return count(count, noun, noun + "s");
    }

    public static String count(long count, String one, String several) {
        return count + " " + (count == 1 ? one : several);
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
}
