package org.queuecheck.joblog.read;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A log's first rows as one separator splits them, and how much that looks like a table. */
final class TrialSplit {
    /** Of equally good splits, the first wins: a comma is also a decimal mark, and blanks are also padding. */
    private static final List<LogFormat> CANDIDATES =
            List.of(LogFormat.TABS, LogFormat.SEMICOLONS, LogFormat.BARS, LogFormat.COMMAS, LogFormat.BLANKS);

    private static final int JUDGED_ROWS = 200;
    private static final int MOST_FAULTS = 20;
    private static final Pattern PLAIN_QUOTE = Pattern.compile("\t\"[^\"\t\n]*+(\"[^\"\t\n]|\t)");
    private static final Pattern HALF_SPLIT = Pattern.compile("[\\d.,]+[;|\\s][\\d.,;|\\s]*|[\\d.]+,");

    final LogFormat format;
    private final boolean quoting;
    private final boolean padded;
    final List<LogRow> rows;

    /** The usual number of fields in a row with values. */
    final int width;

    /** The columns that hold a number or a date in a good share of those rows. */
    final List<Integer> valueColumns;

    /** The values in the rows of the usual width, counting at most two in each. */
    private final long valueCount;

    private final long score;

    /** Whether most rows have a field that another separator would split. */
    private final boolean splitsTooLittle;

    TrialSplit(String head, LogFormat format) throws IOException {
        this.format = format;
        char separator = format.separator;
        quoting = separator != '\t' || !PLAIN_QUOTE.matcher(head).find();
        padded = separator != '\t'
                && (head.contains(separator + " \"") || head.contains("  \"") || head.contains("\" " + separator));
        rows = sample(head.lines().limit(5000).toList());
        ListMultimap<Integer, List<Integer>> valuesByWidth = ArrayListMultimap.create();
        long halfSplit = 0;
        for (LogRow row : Iterables.limit(Iterables.filter(rows, row -> !row.isComment()), JUDGED_ROWS)) {
            List<Integer> values = row.valueColumns();
            if (!values.isEmpty()) {
                valuesByWidth.put(row.fields().size(), values);
            }
            halfSplit += row.cells().stream().anyMatch(TrialSplit::isHalfSplit) ? 1 : 0;
        }
        width = valuesByWidth.keySet().stream()
                .sorted()
                .max(Comparator.comparingLong(fields -> valueCount(valuesByWidth.get(fields))))
                .orElse(0);
        List<List<Integer>> usual = valuesByWidth.get(width);
        int[] counts = new int[width];
        usual.forEach(values -> values.forEach(column -> counts[column]++));
        valueColumns = IntStream.range(0, width)
                .filter(column -> 4 * counts[column] >= usual.size())
                .boxed()
                .toList();
        // Values count most, then a header of the same width, then the absence of fields like "5;2".
        boolean headed = width > 1
                && rows.stream()
                        .limit(JUDGED_ROWS)
                        .anyMatch(row -> row.fields().size() == width
                                && row.valueColumns().isEmpty());
        valueCount = valueCount(usual);
        splitsTooLittle = 2 * halfSplit > usual.size();
        score = (2 * valueCount + (headed ? 1 : 0)) * (JUDGED_ROWS + 1) - halfSplit;
    }

    private static boolean isHalfSplit(String cell) {
        return cell.length() < 100 && HALF_SPLIT.matcher(cell).matches() && !CellKinds.isValue(cell);
    }

    /** A line that does not parse stays whole. It may be a title; if not, reading the log in full reports it. */
    private List<LogRow> sample(List<String> lines) throws IOException {
        List<LogRow> sample = new ArrayList<>();
        for (int from = 0, faults = 0; from < lines.size() && faults < MOST_FAULTS; faults++) {
            try {
                open(new StringReader(String.join("\n", lines.subList(from, lines.size()))), from)
                        .sample(sample);
                break;
            } catch (BrokenLog fault) {
                from = (int) Math.min(lines.size(), Math.max(from + 1, fault.line));
                LogRow whole = new LogRow(from, List.of(lines.get(from - 1)));
                if (whole.filled() > 0) {
                    sample.add(whole);
                }
            }
        }
        return sample;
    }

    private static long valueCount(List<List<Integer>> rowsOfValues) {
        return rowsOfValues.stream()
                .mapToLong(values -> Math.min(2, values.size()))
                .sum();
    }

    static TrialSplit best(String head) throws IOException {
        TrialSplit best = new TrialSplit(head, LogFormat.ONE_COLUMN);
        for (LogFormat format : CANDIDATES) {
            if (head.indexOf(format.separator) >= 0 || format == LogFormat.BLANKS) {
                TrialSplit split = new TrialSplit(head, format);
                best = split.beats(best) ? split : best;
            }
        }
        return best;
    }

    /** Titles have blanks in them, and tabs are blanks too, so a line or two must not decide for blanks. */
    private boolean beats(TrialSplit other) {
        boolean clearly = format != LogFormat.BLANKS
                || other.width < 2
                || other.splitsTooLittle
                || 2 * valueCount > 3 * other.valueCount;
        return width > 1 && score > other.score && clearly;
    }

    Rows open(Reader text, long linesBefore) {
        return format == LogFormat.BLANKS
                ? new SpacedRows(text, linesBefore)
                : new SeparatedRows(text, format.separator, quoting, padded, linesBefore);
    }
}
