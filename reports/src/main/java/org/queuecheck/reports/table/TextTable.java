package org.queuecheck.reports.table;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.reports.notation.Markup;

/** Columns of text, padded to line up. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable add(String... cells) {
        rows.add(Stream.of(cells).map(Markup::oneLine).toList());
        return this;
    }

    /** The table without the columns that are empty below their heading. */
    public String withoutEmptyColumns() {
        return write(
                column -> rows.stream().skip(1).anyMatch(row -> !row.get(column).isEmpty()));
    }

    @Override
    public String toString() {
        return write(column -> true);
    }

    private String write(IntPredicate shown) {
        int[] columns = IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).size())
                .filter(shown)
                .toArray();
        int[] widths = IntStream.of(columns).map(this::width).toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            String line = IntStream.range(0, columns.length)
                    .mapToObj(i -> Strings.padEnd(row.get(columns[i]), widths[i], ' '))
                    .collect(Collectors.joining("  "));
            text.append(line.stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private int width(int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
    }
}
