package org.queuecheck.reports.notation;

import java.util.regex.Pattern;

/** Text that stays text in a terminal, HTML, SVG, Markdown and spreadsheets. */
public final class Markup {
    private static final Pattern BREAK = Pattern.compile("\\s*[\\p{Cc}\\p{Zl}\\p{Zp}][\\s\\p{Cc}]*");

    /** What XML 1.0 cannot hold, even escaped. */
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private Markup() {}

    /** Users' text cannot move the cursor or break a row. */
    public static String oneLine(String text) {
        return BREAK.matcher(text).replaceAll(" ");
    }

    /** For the content or a quoted attribute of an HTML or XML element. */
    public static String xml(String text) {
        return xmlLines(oneLine(text));
    }

    /** The same with the line breaks kept. */
    public static String xmlLines(String text) {
        return entities(NOT_XML.matcher(text).replaceAll("\uFFFD")).replace("\"", "&quot;");
    }

    public static String markdown(String text) {
        return entities(oneLine(text).replaceAll("[\\\\`*_\\[\\]|$~]", "\\\\$0"));
    }

    private static String entities(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** A spreadsheet takes a cell that starts with one of these signs for a formula, unless an apostrophe comes first. */
    public static String spreadsheet(String text) {
        String line = oneLine(text);
        return line.matches("(?s)\\s*[=+@-].*") && !line.matches("-(inf|[\\d.]+([eE][+-]?\\d+)?)") ? "'" + line : line;
    }
}
