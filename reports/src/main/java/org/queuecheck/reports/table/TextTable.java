package org.queuecheck.reports.table;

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
        int[] widths = IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).size())
                .map(column -> shown.test(column)
                        ? 2
                                + rows.stream()
                                        .mapToInt(row -> row.get(column).length())
                                        .max()
                                        .orElse(0)
                        : 0)
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            text.append(IntStream.range(0, widths.length)
                            .filter(column -> widths[column] > 0)
                            .mapToObj(column -> row.get(column)
                                    + " "
                                            .repeat(widths[column]
                                                    - row.get(column).length()))
                            .collect(Collectors.joining())
                            .stripTrailing())
                    .append('\n');
        }
        return text.toString();
    }
}
