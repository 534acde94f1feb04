package org.queuecheck.joblog.read;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a log is laid out, as its first rows show.
 *
 * @param names the columns' names; empty if there are none
 * @param width the number of columns
 * @param linesBefore the lines above the first row of data
 * @param titleLines how many of those are neither blank, comments nor the header
 * @param sample the first rows of data
 */
record LogLayout(
        String format,
        List<String> names,
        int width,
        long linesBefore,
        long titleLines,
        List<LogRow> sample,
        Opener opener) {
    static final String SWF = "Standard Workload Format";
    static final String JSON = "JSON";

    private static final List<String> SWF_NAMES = List.of(
            "job",
            "submit",
            "wait",
            "run",
            "processors",
            "used-cpu",
            "used-memory",
            "requested-processors",
            "requested-time",
            "requested-memory",
            "status",
            "user",
            "group",
            "executable",
            "queue",
            "partition",
            "preceding-job",
            "think-time");
    private static final Pattern JSON_START =
            Pattern.compile("\\s*(\\[?\\s*\\{\\s*([\"'].*)?|\\[\\s*|\\[\\s*[\\[\"\\d].*,.*\\]\\s*)");

    interface Opener {
        /** The rows of a text from which the lines before the data have been taken. */
        Rows open(Reader text, long linesBefore) throws IOException;
    }

    /**
     * @param head whole lines from the start of the log
     * @param wanted the columns that the user named
     * @param leastWidth how many columns are needed
     */
    static LogLayout of(String head, String fileName, List<String> wanted, int leastWidth) throws IOException {
        if (head.isBlank()) {
            throw new BrokenLog("the log is empty");
        }
        List<String> lines = head.lines().limit(50).toList();
        for (int i = 0; i < lines.size() && !lines.get(i).matches("\\s*\\d.*"); i++) {
            String line = lines.get(i);
            if (JSON_START
                    .matcher(line.length() > 400 ? line.substring(0, 400) : line)
                    .matches()) {
                return json(
                        head,
                        i,
                        lines.subList(0, i).stream()
                                .filter(title -> !title.matches("\\s*((#|//|```).*)?"))
                                .count());
            }
        }
        Split split = Split.best(head);
        boolean declaresSwf =
                fileName.matches("(?is).*\\.swf(\\.gz)?") || head.stripLeading().startsWith(";");
        if (split.separator == Split.BLANKS || (declaresSwf && split.separator == '\t')) {
            Split blanks = split.separator == Split.BLANKS ? split : new Split(head, Split.BLANKS);
            LogLayout table = table(blanks, wanted);
            if (table.names.isEmpty()
                    && (declaresSwf
                            ? blanks.width >= SWF_NAMES.size()
                            : blanks.valueColumns.size() == SWF_NAMES.size() && blanks.width == SWF_NAMES.size())) {
                return new LogLayout(
                        SWF, SWF_NAMES, blanks.width, table.linesBefore, table.titleLines, table.sample, blanks::open);
            }
        }
        LogLayout table = table(split, wanted);
        if (leastWidth == 1 && split.separator == ',' && table.names.size() < 2) {
            // Under one name, or beside whole numbers, 1,5 is one number.
            LogLayout single = table(new Split(head, Split.NONE), wanted);
            if (!single.sample.isEmpty()
                    && single.sample.stream()
                            .allMatch(row -> CellKinds.isNumber(row.cell(0)) || CellKinds.isUnknown(row.cell(0)))
                    && (!single.names.isEmpty()
                            || table.sample.stream()
                                    .anyMatch(row -> row.fields().size() == 1))) {
                return single;
            }
        }
        return table;
    }

    private static LogLayout json(String head, int linesBefore, long titleLines) throws IOException {
        Map<String, Integer> columns = new LinkedHashMap<>();
        String records = head.lines().skip(linesBefore).collect(Collectors.joining("\n"));
        List<LogRow> sample = new ArrayList<>();
        try {
            new JsonRows(new StringReader(records), columns, linesBefore).sample(sample);
        } catch (BrokenLog fault) {
            // The head may end inside a record. A true fault comes again when the log is read in full.
            if (sample.isEmpty()) {
                throw fault;
            }
        }
        sample.replaceAll(row ->
                new LogRow(row.line(), row.fields().subList(0, row.fields().size() - 1)));
        return new LogLayout(
                JSON,
                List.copyOf(columns.keySet()),
                columns.size(),
                linesBefore,
                titleLines,
                sample,
                (text, before) -> new JsonRows(text, columns, before));
    }

    private static LogLayout table(Split split, List<String> wanted) {
        List<LogRow> rows = split.rows;
        int firstFull = IntStream.range(0, rows.size())
                .filter(i -> !Split.isRemark(rows.get(i))
                        && values(rows.get(i), split) >= Math.max(1, Math.min(2, split.valueColumns.size())))
                .findFirst()
                .orElse(rows.size());
        int header = -1;
        long best = 0;
        for (int i = 0; i < firstFull; i++) {
            long fit = fitAsHeader(rows.get(i), split, wanted);
            if (fit > 0 && fit >= best) {
                header = i;
                best = fit;
            }
        }
        int start = header >= 0
                ? header + 1
                : IntStream.range(0, firstFull)
                        .filter(i -> isDamagedJob(rows.get(i), split))
                        .findFirst()
                        .orElse(firstFull);
        List<String> names = header < 0 ? List.of() : names(rows.get(header), split);
        long linesBefore = start < rows.size()
                ? rows.get(start).line() - 1
                : rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line();
        long titleLines = rows.subList(0, header >= 0 ? header : start).stream()
                .filter(row -> !Split.isRemark(row))
                .count();
        return new LogLayout(
                split.description(),
                names,
                header < 0 ? split.width : names.size(),
                linesBefore,
                titleLines,
                rows.subList(start, rows.size()).stream()
                        .filter(row -> !Split.isRemark(row))
                        .toList(),
                split::open);
    }

    private static long values(LogRow row, Split split) {
        return split.valueColumns.stream()
                .filter(column -> CellKinds.isValue(row.cell(column)))
                .count();
    }

    /** Without a header, a first row that has lost a value must not pass for a title. */
    private static boolean isDamagedJob(LogRow row, Split split) {
        return !Split.isRemark(row)
                && ((row.fields().size() == split.width && values(row, split) > 0)
                        || row.cell(0).matches("\\d[^\\p{L}]*|.*\\d[,;\t|] ?\".*"));
    }

    /** 0 if the row is no header. Known names count most; otherwise it is words above all the columns of values. */
    private static long fitAsHeader(LogRow row, Split split, List<String> wanted) {
        List<String> names = names(row, split);
        long known = names.stream()
                .filter(name -> Stream.of(Role.values()).anyMatch(role -> role.obviousness(name) > 0)
                        || wanted.stream()
                                .anyMatch(each -> !CellKinds.isNumber(each) && ColumnNames.areAlike(each, name)))
                .count();
        boolean fits = names.size() == split.width
                || (names.size() < split.width
                        && row.fields().size() == split.width
                        && split.valueColumns.stream().allMatch(column -> column < names.size()));
        boolean words = values(row, split) == 0
                && !names.stream().allMatch(name -> CellKinds.isUnknown(name) || name.matches("[-=:+`]*"));
        if (Split.isRemark(row)) {
            return fits && words && known >= Math.min(2, split.width) ? 2 * known : 0;
        }
        boolean prose = split.separator == Split.BLANKS || names.size() < 2;
        return known >= 2 && (fits || !prose)
                ? 2 * known + (fits ? 1 : 0)
                : !words ? 0 : fits ? 2 * known + 1 : prose ? 0 : 2 * known;
    }

    /** A header may be written as a comment. */
    private static List<String> names(LogRow row, Split split) {
        List<String> names = new ArrayList<>(row.cells().subList(0, row.filled()));
        if (names.get(0).matches("[#;]") && split.separator == Split.BLANKS && names.size() != split.width) {
            names.remove(0);
        } else {
            names.set(0, names.get(0).replaceFirst("^#\\s*(?=\\S)", ""));
        }
        return names;
    }

    /** The first values of a column, without the empty and unknown ones. */
    List<String> values(int column) {
        return sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !CellKinds.isUnknown(cell))
                .toList();
    }

    /** Whether most of the column's first values pass the test. */
    boolean mostly(int column, Predicate<String> test) {
        List<String> cells = sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !CellKinds.isUnknown(cell))
                .limit(50)
                .toList();
        long passing = cells.stream().filter(test).count();
        return passing > 0 && 2 * passing >= cells.size();
    }

    String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    /** The column's name, or else its number. */
    String label(int column) {
        return name(column).isEmpty() ? Integer.toString(column + 1) : name(column);
    }
}
