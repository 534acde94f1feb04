package org.queuecheck.reports.table;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
        boolean hasTitle = !sheet.title().isEmpty() && hasHeadings(sheet);
        String title = hasTitle ? Markup.oneLine(sheet.title().plain()) + "\n" : "";
        Stream<String> notes = notes(sheet).map(note -> Markup.oneLine(note).replace("±", "+-") + "\n");
        return title + table + notes.collect(Collectors.joining());
    }

    /** Without any, the title heads the columns. */
    private static boolean hasHeadings(Sheet sheet) {
        return !sheet.columns().stream().allMatch(List::isEmpty);
    }

    public static String markdown(Sheet sheet) {
        int stubs = sheet.stubs().size();
        List<List<String>> rows = cells(sheet, "±", Markup::markdown);
        for (List<String> row : rows) {
            row.subList(stubs, row.size()).replaceAll(cell -> cell.replaceFirst("^( *)(-?)inf( |$)", "$1  $2∞$3"));
        }
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(i -> Math.max(3, (int) Sheet.widest(rows, row -> row.get(i).length())))
                .toArray();
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            IntFunction<String> padded = i -> i < stubs
                    ? Strings.padEnd(row.get(i), widths[i], ' ')
                    : Strings.padStart(row.get(i), widths[i], ' ');
            lines.add(line(widths.length, padded));
        }
        lines.add(1, line(widths.length, i -> Strings.padStart(i < stubs ? "" : ":", widths[i], '-')));
        String title = hasHeadings(sheet) ? sheet.title().text() : "";
        String below = Stream.concat(Stream.of(title.isEmpty() ? "" : title + "."), notes(sheet))
                .filter(note -> !note.isEmpty())
                .map(Markup::markdown)
                .collect(Collectors.joining(" "));
        return String.join("", lines) + (below.isEmpty() ? "" : "\n" + below + "\n");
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
        List<Phrase> headings = new ArrayList<>(sheet.stubs());
        sheet.columns().forEach(path -> headings.add(path.isEmpty() ? sheet.title() : Phrase.join(", ", path)));
        Function<Phrase, String> escaped = phrase -> escape.apply(phrase.plain());
        rows.add(new ArrayList<>(Lists.transform(headings, escaped::apply)));
        sheet.lines().forEach(line -> rows.add(new ArrayList<>(Lists.transform(line.labels(), escaped::apply))));
        for (int i = 0; i < sheet.columns().size(); i++) {
            List<Numeral> column = sheet.column(i).toList();
            int before = (int) Sheet.widest(column, value -> value.whole().length());
            int after = (int)
                    Sheet.widest(column, value -> value.plainRest(plusMinus).length());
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
