package org.queuecheck.reports.notation;

import org.queuecheck.reports.TextTable;

/** Text that stays text in HTML, SVG, Markdown and spreadsheets. */
public final class Markup {
    private Markup() {}

    /** For the content or a quoted attribute of an HTML or XML element. */
    public static String xml(String text) {
        return TextTable.oneLine(text)
                .replaceAll("[\\p{Cs}\\uFFFE\\uFFFF]", "\uFFFD")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public static String markdown(String text) {
        return TextTable.oneLine(text)
                .replaceAll("[\\\\`*_\\[\\]|$~]", "\\\\$0")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    /** A spreadsheet takes a cell that starts with one of these signs for a formula, unless an apostrophe comes first. */
    public static String spreadsheet(String text) {
        String line = TextTable.oneLine(text);
        return line.matches("(?s)\\s*[=+@-].*") && !line.matches("-(inf|[\\d.]+([eE][+-]?\\d+)?)") ? "'" + line : line;
    }
}
