package org.queuecheck.reports.notation;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.model.Metric;

/** What policies, metrics and counts are called in tables, figures and sentences. */
public final class Labels {
    private Labels() {}

    /** Words and symbol, as on an axis. */
    public static Phrase metric(Metric metric, boolean forSize) {
        MetricNotation notation = MetricNotation.of(metric);
        return Phrase.join(" ", Phrase.words(notation.words()), notation.symbol(forSize))
                .plainly(metric.toString());
    }

    /** The symbol alone if there is one, as in a heading. */
    public static Phrase shortMetric(Metric metric, boolean forSize) {
        Phrase symbol = MetricNotation.of(metric).symbol(forSize);
        return symbol.isEmpty() ? metric(metric, forSize) : symbol.plainly(metric.toString());
    }

    /** What {@link #shortMetric} stands for; empty if it needs no explaining. */
    public static Phrase glossary(Metric metric, boolean forSize) {
        MetricNotation notation = MetricNotation.of(metric);
        Phrase symbol = notation.symbol(forSize);
        return symbol.isEmpty() ? symbol : symbol.and(": " + notation.words()).plainly("");
    }

    /** A name in capitals, or a rank as it was typed. */
    public static Phrase policy(String typed) {
        return typed.contains("(")
                ? Phrase.words(typed)
                : Phrase.words(policyName(typed)).plainly(typed);
    }

    /** Every named policy is written by this one rule, such as ROS-PR. */
    static String policyName(String typed) {
        return typed.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]+", "-");
    }

    public static String count(long count, String noun) {
        return count(count, noun, noun + "s");
    }

    public static String count(long count, String one, String several) {
        return count + " " + (count == 1 ? one : several);
    }

    /** Joins the counts that are not 0. */
    public static String nonZero(String separator, String... counts) {
        return Stream.of(counts).filter(count -> !count.startsWith("0 ")).collect(Collectors.joining(separator));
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
