package org.queuecheck.joblog.read;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.stream.IntStream;

/** The fields of one record, and the line on which it starts. */
record LogRow(long line, List<String> fields) {
    private static final CharMatcher PADDING =
            CharMatcher.forPredicate(c -> c <= ' ' || Character.isSpaceChar(c) || c == '\u200B');

    /** A field without its padding; empty if the row is too short. */
    String cell(int column) {
        return column < fields.size() ? PADDING.trimFrom(fields.get(column)) : "";
    }

    /** The columns that hold a number or a date. */
    List<Integer> valueColumns() {
        return IntStream.range(0, fields.size())
                .filter(i -> CellKinds.isValue(cell(i)))
                .boxed()
                .toList();
    }

    List<String> cells() {
        return IntStream.range(0, fields.size()).mapToObj(this::cell).toList();
    }

    /** The number of fields up to the last that is not empty. */
    int filled() {
        int count = fields.size();
        while (count > 0 && cell(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    /** Whether the row starts as a comment does. */
    boolean isComment() {
        String first = cell(0);
        return first.startsWith(";")
                || first.startsWith("//")
                || first.equals("#")
                || first.startsWith("# ")
                || first.startsWith("##");
    }
}
