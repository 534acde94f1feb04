package org.queuecheck.joblog.read;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fields between runs of blanks. A date and the time after it are one field, and so is a text in quotes. */
final class SpacedRows implements Rows {
    private final BufferedReader lines;
    private long line;

    SpacedRows(Reader text, long linesBefore) {
        lines = new BufferedReader(text, 1 << 16);
        line = linesBefore;
    }

    @Override
    public @Nullable LogRow next() throws IOException {
        String text = lines.readLine();
        if (text == null) {
            return null;
        }
        List<String> fields = new ArrayList<>(20);
        for (int from = 0; from < text.length(); from++) {
            if (text.charAt(from) > ' ') {
                int closing = text.charAt(from) == '"' ? text.indexOf('"', from + 1) : -1;
                int to = Math.max(from, closing);
                while (to < text.length() && text.charAt(to) > ' ') {
                    to++;
                }
                add(fields, closing == to - 1 ? text.substring(from + 1, closing) : text.substring(from, to));
                from = to;
            }
        }
        return new LogRow(++line, fields);
    }

    private static void add(List<String> fields, String field) {
        int last = fields.size() - 1;
        if (last >= 0
                && ((field.indexOf(':') > 0 && CellKinds.isDay(fields.get(last)))
                        || (field.equalsIgnoreCase("time") && fields.get(last).equalsIgnoreCase("date")))) {
            fields.set(last, fields.get(last) + " " + field);
        } else {
            fields.add(field);
        }
    }
}
