package org.queuecheck.reports.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.queuecheck.reports.notation.Latex;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.verify.grid.Sweep;

/** A table for LaTeX with booktabs. Phantoms line the numbers up on the point, so no other package is needed. */
public record LatexTable(Sheet sheet) {
    /** The command that writes the table of a sweep as a file. */
    public static String command(Sweep sweep) {
        return sweep.command("--format", "latex");
    }

    /** A file to input, inside a table environment or not. {@code command} rebuilds it. */
    public String file(String command) {
        return Latex.comment("Made by queuecheck. It needs \\usepackage{booktabs}. To rebuild it:")
                + Latex.comment(command)
                + tabular()
                + notes();
    }

    public String tabular() {
        int stubs = sheet.stubs().size();
        StringBuilder text = new StringBuilder("\\begin{tabular}{@{}")
                .append("l".repeat(stubs))
                .append("c".repeat(sheet.columns().size()))
                .append("@{}}\n\\toprule\n");
        List<List<Sheet.Span>> headings = sheet.headings();
        for (int level = 0; level < headings.size(); level++) {
            boolean last = level == headings.size() - 1;
            List<String> cells = new ArrayList<>();
            sheet.stubs()
                    .forEach(stub ->
                            cells.add(last ? wrapped(stub.capitalised(), Sheet.WIDEST_LABEL, "[b]{@{}l@{}}") : ""));
            StringBuilder rules = new StringBuilder();
            int first = 0;
            for (Sheet.Span span : headings.get(level)) {
                double width = IntStream.range(first, first + span.count())
                        .mapToDouble(i -> sheet.numberWidth(i) + 2)
                        .sum();
                String heading = wrapped(span.heading(), Math.max(Sheet.WIDEST_HEADING, width), "[b]{@{}c@{}}");
                cells.add(span.count() == 1 ? heading : "\\multicolumn{" + span.count() + "}{c}{" + heading + "}");
                boolean atEdge = first + span.count() == sheet.columns().size();
                rules.append("\\cmidrule(" + (atEdge ? "l" : "lr") + "){" + (stubs + first + 1) + "-"
                        + (stubs + first + span.count()) + "}");
                first += span.count();
            }
            text.append(row(cells)).append(last ? "\\midrule" : rules).append('\n');
        }
        List<List<String>> columns = sheet.mapColumns(LatexTable::aligned);
        for (int line = 0; line < sheet.lines().size(); line++) {
            List<String> cells = new ArrayList<>();
            sheet.freshLabels(line).forEach(label -> cells.add(wrapped(label, Sheet.WIDEST_LABEL, "[t]{@{}l@{}}")));
            for (List<String> column : columns) {
                cells.add(column.get(line));
            }
            text.append(sheet.startsGroup(line) ? "\\addlinespace\n" : "").append(row(cells));
        }
        return text.append("\\bottomrule\n\\end{tabular}\n").toString();
    }

    public String notes() {
        return sheet.notes().isEmpty()
                ? ""
                : sheet.notes().stream()
                        .map(note -> "\\noindent " + (note.mark().isEmpty() ? "" : "$" + mark(note.mark()) + "$\\,")
                                + note.text().latex() + "\\par\n")
                        .collect(Collectors.joining("", "\\par\\nopagebreak\\smallskip\n{\\footnotesize\n", "}\n"));
    }

    private static String row(List<String> cells) {
        return String.join(" & ", cells) + " \\\\\n";
    }

    private static String wrapped(Phrase phrase, double width, String preamble) {
        List<Phrase> lines = phrase.wrap(width);
        String text = Phrase.latexLines(lines);
        return lines.size() == 1 ? text : "\\begin{tabular}" + preamble + text + "\\end{tabular}";
    }

    private static String mark(String letter) {
        return letter.isEmpty() ? "" : "{}^{\\mathrm{" + letter + "}}";
    }

    /** Each part of each number is padded to the longest in its column. */
    private static List<String> aligned(List<Numeral> column) {
        Function<Numeral, String> heads =
                value -> value.whole().equals(Numeral.DASH) ? "\\mbox{--}" : Latex.symbols(value.head());
        Function<Numeral, String> tails = value -> (value.interval().isEmpty() && value.exponent() == 0 ? "" : "{}")
                + Latex.symbols(value.tail())
                + (value.exponent() == 0 || value.mark().isEmpty()
                        ? mark(value.mark())
                        : "\\," + mark("(" + value.mark() + ")"));
        String head = heads.apply(
                longest(column, value -> value.head().replace("∞", "00").replace("−", "00")));
        String fraction = longest(column, Numeral::fraction).fraction();
        String tail = tails.apply(longest(column, value -> value.tail() + value.mark()));
        return column.stream()
                .map(value -> {
                    String padding = phantom(fraction.substring(value.fraction().length()));
                    String end = flushLeft(tails.apply(value), tail);
                    // A bare mark or a power of ten stays next to its number; intervals line up.
                    String rest = value.interval().isEmpty() || value.exponent() != 0 ? end + padding : padding + end;
                    return "$" + flushRight(heads.apply(value), head) + value.fraction()
                            + rest.replaceFirst("^\\{}(?= ?\\\\[pt])", " ") + "$";
                })
                .toList();
    }

    private static Numeral longest(List<Numeral> column, Function<Numeral, String> part) {
        return Collections.max(
                column, Comparator.comparing(value -> part.apply(value).length()));
    }

    /** What precedes the point, flush right in the room of the longest such part. All digits have one width. */
    private static String flushRight(String part, String longest) {
        String shape = zeros(part);
        String room = zeros(longest);
        return room.endsWith(shape) && room.matches("-?0*")
                ? phantom(room.substring(0, room.length() - shape.length())) + part
                : phantom(room) + "\\llap{$" + part + "$}";
    }

    /** Likewise what follows the digits, flush left. */
    private static String flushLeft(String part, String longest) {
        String shape = zeros(part);
        String room = zeros(longest);
        boolean fits = room.startsWith(shape) && room.substring(shape.length()).matches("[.0]*");
        return shape.isEmpty() || fits
                ? part + phantom(room.substring(shape.length()))
                : "\\rlap{$" + part + "$}" + phantom(room);
    }

    private static String zeros(String text) {
        return text.replaceAll("\\d", "0");
    }

    private static String phantom(String room) {
        return room.isEmpty() ? "" : "\\phantom{" + zeros(room) + "}";
    }
}
