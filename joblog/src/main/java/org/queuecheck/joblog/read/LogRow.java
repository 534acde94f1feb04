package org.queuecheck.joblog.read;

import java.util.List;
import java.util.stream.IntStream;

/** The fields of one record, and the line on which it starts. */
record LogRow(long line, List<String> fields) {
    /** A field without its padding; empty if the row is too short. */
    String cell(int column) {
        if (column >= fields.size()) {
            return "";
        }
        String field = fields.get(column);
        int from = 0;
        int to = field.length();
        while (from < to && isPadding(field.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(field.charAt(to - 1))) {
            to--;
        }
        return field.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\u200B'));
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
}
