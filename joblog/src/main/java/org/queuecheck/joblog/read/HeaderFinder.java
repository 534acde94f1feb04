package org.queuecheck.joblog.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Tells the title, the header and the data of a table apart. */
final class HeaderFinder {
    private HeaderFinder() {}

    /** @param wanted the columns that the user named */
    static LogLayout layout(TrialSplit split, List<String> wanted) {
        List<LogRow> rows = split.rows;
        int fewestValues = Math.max(1, Math.min(2, split.valueColumns.size()));
        int header = -1;
        long best = 0;
        int start = rows.size();
        for (int i = 0; i < rows.size(); i++) {
            LogRow row = rows.get(i);
            boolean full = !row.isComment() && values(row, split) >= fewestValues;
            if (full || isDamagedJob(row, split)) {
                start = Math.min(start, i);
            }
            if (full) {
                break;
            }
            long fit = fitAsHeader(row, split, wanted);
            if (fit > 0 && fit >= best) {
                header = i;
                best = fit;
            }
        }
        start = header < 0 ? start : header + 1;
        List<String> names = header < 0 ? List.of() : names(rows.get(header), split);
        int width = header < 0 ? split.width : names.size();
        long lastLine = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line();
        long linesBefore = start < rows.size() ? rows.get(start).line() - 1 : lastLine;
        List<LogRow> titles = withoutComments(rows.subList(0, header < 0 ? start : header));
        List<LogRow> sample = withoutComments(rows.subList(start, rows.size()));
        return new LogLayout(split.format, names, width, linesBefore, titles.size(), sample, split::open);
    }

    private static List<LogRow> withoutComments(List<LogRow> rows) {
        return rows.stream().filter(row -> !row.isComment()).toList();
    }

    private static long values(LogRow row, TrialSplit split) {
        return split.valueColumns.stream()
                .filter(column -> CellKinds.isValue(row.cell(column)))
                .count();
    }

    /** Without a header, a first row that has lost a value must not pass for a title. */
    private static boolean isDamagedJob(LogRow row, TrialSplit split) {
        return !row.isComment()
                && ((row.fields().size() == split.width && values(row, split) > 0)
                        || row.cell(0).matches("\\d[^\\p{L}]*|.*\\d[,;\t|] ?\".*"));
    }

    /** 0 if the row is no header. Known names count most; otherwise it is words above all the columns of values. */
    private static long fitAsHeader(LogRow row, TrialSplit split, List<String> wanted) {
        List<String> names = names(row, split);
        long known = names.stream()
                .filter(name -> Stream.of(ColumnRole.values()).anyMatch(role -> role.obviousness(name) > 0)
                        || wanted.stream()
                                .anyMatch(each -> !CellKinds.isNumber(each) && ColumnNames.areAlike(each, name)))
                .count();
        boolean fits = names.size() == split.width
                || (names.size() < split.width
                        && row.fields().size() == split.width
                        && split.valueColumns.stream().allMatch(column -> column < names.size()));
        boolean words = values(row, split) == 0
                && !names.stream().allMatch(name -> CellKinds.isUnknown(name) || name.matches("[-=:+`]*"));
        if (row.isComment()) {
            return fits && words && known >= Math.min(2, split.width) ? 2 * known : 0;
        }
        boolean prose = split.format == LogFormat.BLANKS || names.size() < 2;
        boolean header = (words || known >= 2) && (fits || !prose);
        return header ? 2 * known + (fits ? 1 : 0) : 0;
    }

    /** A header may be written as a comment. */
    private static List<String> names(LogRow row, TrialSplit split) {
        List<String> names = new ArrayList<>(row.cells().subList(0, row.filled()));
        if (names.get(0).matches("[#;]") && split.format == LogFormat.BLANKS && names.size() != split.width) {
            names.remove(0);
        } else {
            names.set(0, names.get(0).replaceFirst("^#\\s*(?=\\S)", ""));
        }
        return names;
    }
}
