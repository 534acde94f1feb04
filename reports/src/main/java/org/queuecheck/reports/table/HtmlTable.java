package org.queuecheck.reports.table;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.queuecheck.reports.notation.Decimals;
import org.queuecheck.reports.notation.Phrase;

/** A table for a web page. The style sheet lines the numbers up on the point. */
public final class HtmlTable {
    private HtmlTable() {}

    public static String write(Sheet sheet) {
        StringBuilder html = new StringBuilder("<div class=\"scroll\"><table>\n<thead>");
        List<List<Sheet.Span>> headings = sheet.headings();
        for (int level = 0; level < headings.size(); level++) {
            boolean last = level == headings.size() - 1;
            html.append("<tr>");
            sheet.stubs()
                    .forEach(stub -> html.append(
                            last ? "<th scope=\"col\">" + stub.capitalised().html() + "</th>" : "<td></td>"));
            for (Sheet.Span span : headings.get(level)) {
                html.append("<th scope=\"col\" class=\"" + (last ? "over" : "over span") + "\" colspan=\""
                        + span.count() + "\">" + span.heading().html() + "</th>");
            }
            html.append("</tr>\n");
        }
        html.append("</thead>\n<tbody>\n");
        List<List<String>> columns = IntStream.range(0, sheet.columns().size())
                .mapToObj(i -> aligned(sheet.column(i).toList()))
                .toList();
        for (int line = 0; line < sheet.lines().size(); line++) {
            html.append(sheet.startsGroup(line) ? "<tr class=\"group\">" : "<tr>");
            sheet.freshLabels(line)
                    .forEach(label -> html.append("<td>").append(label.html()).append("</td>"));
            for (List<String> column : columns) {
                html.append(column.get(line));
            }
            html.append("</tr>\n");
        }
        html.append("</tbody></table></div>\n");
        sheet.notes()
                .forEach(note -> html.append(
                        "<p class=\"note\">" + mark(note.mark()) + note.text().html() + "</p>\n"));
        return html.toString();
    }

    private static String mark(String letter) {
        return letter.isEmpty() ? "" : "<sup>" + letter + "</sup>";
    }

    /** What precedes the point gets the same room in each cell of a column, and so does what follows it. */
    private static List<String> aligned(List<Numeral> column) {
        String before = room(column, Numeral::head);
        String after = room(column, value -> value.fraction() + value.tail() + value.mark());
        return column.stream()
                .map(value -> "<td class=\"n\">" + before + value.head() + "</span>" + after + value.fraction()
                        + value.tail() + mark(value.mark()) + "</span></td>")
                .toList();
    }

    private static String room(List<Numeral> column, Function<Numeral, String> part) {
        double widest = column.stream()
                .mapToDouble(value -> Phrase.words(part.apply(value).replaceAll("[∞−±×]", "W"))
                        .width())
                .max()
                .orElse(0);
        return "<span style=\"width:" + Decimals.plain(widest, 3) + "ch\">";
    }
}
