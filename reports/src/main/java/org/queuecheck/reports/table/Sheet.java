package org.queuecheck.reports.table;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.reports.notation.Phrase;

/**
 * A table, ready for any format.
 *
 * @param title what the numbers are; it stands above their columns
 * @param stubs the headings of the columns of labels
 * @param columns for each column of numbers, its heading at each level from the top
 */
public record Sheet(Phrase title, List<Phrase> stubs, List<List<Phrase>> columns, List<Line> lines, List<Note> notes) {
    public record Line(List<Phrase> labels, List<Numeral> values) {}

    /** A note below the table. One without a mark is about all of it. */
    public record Note(String mark, Phrase text) {}

    /** A heading over so many columns. */
    record Span(Phrase heading, int count) {}

    /** Labels are wrapped beyond this many characters. */
    static final int WIDEST_LABEL = 34;

    static final int WIDEST_HEADING = 26;

    /** A table without a title or notes, whose headings are words on one level. */
    public static Sheet plain(List<String> stubs, List<String> columns, List<Line> lines) {
        return new Sheet(
                Phrase.EMPTY,
                stubs.stream().map(Phrase::words).toList(),
                columns.stream().map(heading -> List.of(Phrase.words(heading))).toList(),
                lines,
                List.of());
    }

    public Sheet withNote(String text) {
        return new Sheet(
                title,
                stubs,
                columns,
                lines,
                Stream.concat(notes.stream(), Stream.of(new Note("", Phrase.words(text))))
                        .toList());
    }

    /** The rows of headings over the numbers, from the top, in which equal neighbours are merged. */
    List<List<Span>> headings() {
        List<List<Span>> levels = new ArrayList<>();
        if (!title.isEmpty()) {
            levels.add(List.of(new Span(title, columns.size())));
        }
        int depth = columns.isEmpty() ? 0 : columns.get(0).size();
        for (int level = 0; level < depth; level++) {
            List<Span> spans = new ArrayList<>();
            for (int i = 0; i < columns.size(); i++) {
                boolean continues = i > 0
                        && level < depth - 1
                        && columns.get(i)
                                .subList(0, level + 1)
                                .equals(columns.get(i - 1).subList(0, level + 1));
                spans.add(new Span(
                        columns.get(i).get(level), continues ? spans.remove(spans.size() - 1).count + 1 : 1));
            }
            levels.add(spans);
        }
        return levels.isEmpty()
                ? List.of(columns.stream()
                        .map(column -> new Span(Phrase.EMPTY, 1))
                        .toList())
                : levels;
    }

    /** A line's labels without the outer ones that it shares with the line above. */
    List<Phrase> freshLabels(int line) {
        List<Phrase> labels = new ArrayList<>(lines.get(line).labels);
        for (int i = 0;
                line > 0
                        && i < labels.size() - 1
                        && labels.get(i).equals(lines.get(line - 1).labels.get(i));
                i++) {
            labels.set(i, Phrase.EMPTY);
        }
        return labels;
    }

    /** Whether a new group of lines starts here. */
    boolean startsGroup(int line) {
        IntPredicate continues = index -> index > 0
                && index < lines.size()
                && lines.get(index)
                        .labels
                        .get(0)
                        .equals(lines.get(index - 1).labels.get(0));
        return line > 0
                && stubs.size() > 1
                && !continues.test(line)
                && (continues.test(line - 1) || continues.test(line + 1));
    }

    Stream<Numeral> column(int index) {
        return lines.stream().map(line -> line.values.get(index));
    }

    private double stubWidth(int index) {
        return Stream.concat(Stream.of(stubs.get(index)), lines.stream().map(line -> line.labels.get(index)))
                .mapToDouble(Phrase::width)
                .max()
                .orElse(0);
    }

    /** Of the numbers alone, in digits. */
    double numberWidth(int index) {
        return Stream.<Function<Numeral, String>>of(Numeral::head, Numeral::fraction, Numeral::tail, Numeral::mark)
                .mapToDouble(part -> column(index)
                        .mapToDouble(value -> part.apply(value).length())
                        .max()
                        .orElse(0))
                .sum();
    }

    private double columnWidth(int index) {
        List<Phrase> path = columns.get(index);
        return Math.max(
                numberWidth(index),
                path.isEmpty()
                        ? 0
                        : Math.min(WIDEST_HEADING, path.get(path.size() - 1).width()));
    }

    /** The table in parts of about this many characters by this many lines. The last has the notes. */
    public List<Sheet> split(double width, int height) {
        double gap = 2.2;
        double room = width
                - IntStream.range(0, stubs.size())
                        .mapToDouble(i -> Math.min(WIDEST_LABEL, stubWidth(i)) + gap)
                        .sum();
        DoubleSummaryStatistics widths = IntStream.range(0, columns.size())
                .mapToDouble(i -> columnWidth(i) + gap)
                .summaryStatistics();
        int across =
                evenPart(columns.size(), widths.getSum() <= room ? columns.size() : (int) (room / widths.getMax()));
        double lineHeight = IntStream.range(0, lines.size())
                .map(line -> freshLabels(line).stream()
                        .mapToInt(label -> label.wrap(WIDEST_LABEL).size())
                        .max()
                        .orElse(1))
                .average()
                .orElse(1);
        int down = evenPart(lines.size(), (int) (height / lineHeight));
        List<Sheet> parts = new ArrayList<>();
        for (int left = 0; left < Math.max(1, columns.size()); left += across) {
            int from = left;
            int to = Math.min(columns.size(), left + across);
            for (int top = 0; top < lines.size(); top += down) {
                parts.add(new Sheet(
                        title,
                        stubs,
                        columns.subList(from, to),
                        lines.subList(top, Math.min(lines.size(), top + down)).stream()
                                .map(line -> new Line(line.labels, line.values.subList(from, to)))
                                .toList(),
                        to == columns.size() && top + down >= lines.size() ? notes : List.of()));
            }
        }
        return parts;
    }

    /** The size of equal parts of so many items, as few as can be, of at most {@code most} each; at least 1. */
    public static int evenPart(int count, int most) {
        int items = Math.max(1, count);
        return IntMath.divide(items, IntMath.divide(items, Math.max(1, most), RoundingMode.UP), RoundingMode.UP);
    }
}
