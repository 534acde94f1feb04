package org.queuecheck.reports.table;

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
                .map(i -> Math.max(
                        3,
                        rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0)))
                .toArray();
        StringBuilder text = new StringBuilder();
        for (int r = 0; r < rows.size(); r++) {
            List<String> row = rows.get(r);
            text.append(line(widths.length, i -> {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                return i < sheet.stubs().size() ? row.get(i) + padding : padding + row.get(i);
            }));
            if (r == 0) {
                text.append(line(
                        widths.length,
                        i -> "-".repeat(widths[i] - 1) + (i < sheet.stubs().size() ? "-" : ":")));
            }
        }
        String title = sheet.columns().stream().allMatch(List::isEmpty)
                ? ""
                : sheet.title().text();
        String below = Stream.concat(Stream.of(title.isEmpty() ? "" : title + "."), notes(sheet))
                .filter(note -> !note.isEmpty())
                .map(Markup::markdown)
                .collect(Collectors.joining(" "));
        return text + (below.isEmpty() ? "" : "\n" + below + "\n");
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
            int before = sheet.column(i)
                    .mapToInt(value -> value.whole().length())
                    .max()
                    .orElse(0);
            int after = sheet.column(i)
                    .mapToInt(value -> value.plainRest(plusMinus).length())
                    .max()
                    .orElse(0);
            for (int line = 0; line < sheet.lines().size(); line++) {
                Numeral value = sheet.lines().get(line).values().get(i);
                String rest = value.plainRest(plusMinus);
                rows.get(line + 1)
                        .add(" ".repeat(before - value.whole().length())
                                + value.whole()
                                + rest
                                + " ".repeat(after - rest.length()));
            }
        }
        return rows;
    }
}
