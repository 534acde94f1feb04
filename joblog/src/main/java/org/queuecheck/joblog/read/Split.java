package org.queuecheck.joblog.read;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A log's first rows as one separator splits them, and how much that looks like a table. */
final class Split {
    /** Stands for runs of blanks. */
    static final char BLANKS = ' ';

    /** Stands for no separator; text does not hold it. */
    static final char NONE = '\u001F';

    private static final int JUDGED_ROWS = 200;
    private static final int MOST_FAULTS = 20;
    private static final Pattern PLAIN_QUOTE = Pattern.compile("\t\"[^\"\t\n]*+(\"[^\"\t\n]|\t)");
    private static final Pattern HALF_SPLIT = Pattern.compile("[\\d.,]+[;|\\s][\\d.,;|\\s]*|[\\d.]+,");

    final char separator;
    private final boolean quoting;
    private final boolean padded;
    final List<LogRow> rows;

    /** The usual number of fields in a row with values. */
    final int width;

    /** The columns that hold a number or a date in a good share of those rows. */
    final List<Integer> valueColumns;

    private final long weight;
    private final long score;

    /** Whether most rows have a field that another separator would split. */
    private final boolean suspect;

    Split(String head, char separator) throws IOException {
        this.separator = separator;
        quoting = separator != '\t' || !PLAIN_QUOTE.matcher(head).find();
        padded = separator != '\t'
                && (head.contains(separator + " \"") || head.contains("  \"") || head.contains("\" " + separator));
        rows = sample(head.lines().limit(5000).toList());
        Map<Integer, List<List<Integer>>> valuesByWidth = new TreeMap<>();
        long halfSplit = 0;
        for (LogRow row :
                rows.stream().filter(row -> !isRemark(row)).limit(JUDGED_ROWS).toList()) {
            List<Integer> values = IntStream.range(0, row.fields().size())
                    .filter(i -> CellKinds.isValue(row.cell(i)))
                    .boxed()
                    .toList();
            if (!values.isEmpty()) {
                valuesByWidth
                        .computeIfAbsent(row.fields().size(), key -> new ArrayList<>())
                        .add(values);
            }
            halfSplit += row.cells().stream()
                            .anyMatch(cell -> cell.length() < 100
                                    && HALF_SPLIT.matcher(cell).matches()
                                    && !CellKinds.isValue(cell))
                    ? 1
                    : 0;
        }
        width = valuesByWidth.entrySet().stream()
                .max(Comparator.comparingLong(entry -> weight(entry.getValue())))
                .map(Map.Entry::getKey)
                .orElse(0);
        List<List<Integer>> usual = valuesByWidth.getOrDefault(width, List.of());
        int[] counts = new int[width];
        usual.forEach(values -> values.forEach(column -> counts[column]++));
        valueColumns = IntStream.range(0, width)
                .filter(column -> 4 * counts[column] >= usual.size())
                .boxed()
                .toList();
        // Values count most, then a header of the same width, then the absence of fields like "5;2".
        boolean headed = width > 1
                && !rows.isEmpty()
                && rows.stream()
                        .limit(JUDGED_ROWS)
                        .anyMatch(row -> row.fields().size() == width
                                && row.cells().stream().noneMatch(CellKinds::isValue));
        weight = weight(usual);
        suspect = 2 * halfSplit > usual.size();
        score = (2 * weight + (headed ? 1 : 0)) * (JUDGED_ROWS + 1) - halfSplit;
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

    private static long weight(List<List<Integer>> rowsOfValues) {
        return rowsOfValues.stream()
                .mapToLong(values -> Math.min(2, values.size()))
                .sum();
    }

    /** Of equally good splits, the first wins: a comma is also a decimal mark, and blanks are also padding. */
    static Split best(String head) throws IOException {
        Split best = new Split(head, NONE);
        for (char separator : "\t;|, ".toCharArray()) {
            if (head.indexOf(separator) >= 0 || separator == BLANKS) {
                Split split = new Split(head, separator);
                best = split.beats(best) ? split : best;
            }
        }
        return best;
    }

    /** Titles have blanks in them, and tabs are blanks too, so a line or two must not decide for blanks. */
    private boolean beats(Split other) {
        boolean clearly = separator != BLANKS || other.width < 2 || other.suspect || 2 * weight > 3 * other.weight;
        return width > 1 && score > other.score && clearly;
    }

    Rows open(Reader text, long linesBefore) {
        return separator == BLANKS
                ? new SpacedRows(text, linesBefore)
                : new SeparatedRows(text, separator, quoting, padded, linesBefore);
    }

    /** Whether the row starts as a comment does. */
    static boolean isRemark(LogRow row) {
        String first = row.cell(0);
        return first.startsWith(";")
                || first.startsWith("//")
                || first.equals("#")
                || first.startsWith("# ")
                || first.startsWith("##");
    }

    String description() {
        return switch (separator) {
            case BLANKS -> "separated by blanks";
            case NONE -> "one column";
            case '\t' -> "separated by tabs";
            case ';' -> "separated by semicolons";
            case '|' -> "separated by bars";
            default -> "separated by commas";
        };
    }
}
