package org.queuecheck.reports.table;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.reports.notation.Markup;
import org.queuecheck.reports.notation.Phrase;

/** A table as text for a terminal, or as Markdown. */
public final class PlainTable {
    private PlainTable() {}

    public static String text(Sheet sheet) {
        TextTable table = new TextTable();
        cells(sheet, "+-", UnaryOperator.identity()).forEach(row -> table.add(row.toArray(String[]::new)));
        String title = sheet.columns().stream().allMatch(List::isEmpty)
                        || sheet.title().isEmpty()
                ? ""
                : Markup.oneLine(sheet.title().plain()) + "\n";
        return title
                + table
                + notes(sheet)
                        .map(note -> Markup.oneLine(note).replace("±", "+-") + "\n")
                        .collect(Collectors.joining());
    }

    public static String markdown(Sheet sheet) {
        List<List<String>> rows = cells(sheet, "±", Markup::markdown).stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(i -> i < sheet.stubs().size()
                                ? row.get(i)
                                : row.get(i).replaceFirst("^( *)(-?)inf( |$)", "$1  $2∞$3"))
                        .toList())
                .toList();
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(i -> Math.max(3, widest(rows.stream().map(row -> row.get(i)))))
                .toArray();
        int stubs = sheet.stubs().size();
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            lines.add(line(
                    widths.length,
                    i -> i < stubs
                            ? Strings.padEnd(row.get(i), widths[i], ' ')
                            : Strings.padStart(row.get(i), widths[i], ' ')));
        }
        lines.add(1, line(widths.length, i -> Strings.padStart(i < stubs ? "" : ":", widths[i], '-')));
        String title = sheet.columns().stream().allMatch(List::isEmpty)
                ? ""
                : sheet.title().text();
        String below = Stream.concat(Stream.of(title.isEmpty() ? "" : title + "."), notes(sheet))
                .filter(note -> !note.isEmpty())
                .map(Markup::markdown)
                .collect(Collectors.joining(" "));
        return String.join("", lines) + (below.isEmpty() ? "" : "\n" + below + "\n");
    }

    private static int widest(Stream<String> cells) {
        return cells.mapToInt(String::length).max().orElse(0);
    }

    private static String line(int count, IntFunction<String> cell) {
        return IntStream.range(0, count).mapToObj(cell).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static Stream<String> notes(Sheet sheet) {
        return sheet.notes().stream()
                .filter(note -> !note.text().plain().isBlank())
                .map(note -> (note.mark().isEmpty() ? "" : "(" + note.mark() + ") ")
                        + note.text().capitalised().text());
    }

    /** The heading and the lines, with the numbers of each column padded to line up on the point. */
    private static List<List<String>> cells(Sheet sheet, String plusMinus, UnaryOperator<String> escape) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        sheet.stubs().stream(),
                        sheet.columns().stream().map(path -> path.isEmpty() ? sheet.title() : Phrase.join(", ", path)))
                .map(heading -> escape.apply(heading.plain()))
                .toList());
        sheet.lines()
                .forEach(line -> rows.add(line.labels().stream()
                        .map(label -> escape.apply(label.plain()))
                        .collect(Collectors.toCollection(ArrayList::new))));
        for (int i = 0; i < sheet.columns().size(); i++) {
            List<Numeral> column = sheet.column(i).toList();
            int before = widest(column.stream().map(Numeral::whole));
            int after = widest(column.stream().map(value -> value.plainRest(plusMinus)));
            for (int line = 0; line < column.size(); line++) {
                Numeral value = column.get(line);
                rows.get(line + 1)
                        .add(Strings.padStart(value.whole(), before, ' ')
                                + Strings.padEnd(value.plainRest(plusMinus), after, ' '));
            }
        }
        return rows;
    }
}
