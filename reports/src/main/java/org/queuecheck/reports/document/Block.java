package org.queuecheck.reports.document;

import java.util.List;
import org.queuecheck.reports.figure.Chart;
import org.queuecheck.reports.figure.Svg;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.table.HtmlTable;
import org.queuecheck.reports.table.Sheet;

/** A piece of the report that both the page and the document can show. */
sealed interface Block {
    record Text(Phrase text) implements Block {}

    /** LaTeX mathematics, to be displayed. */
    record Equation(String latex) implements Block {}

    /** What a user can type: a command, or a statement in the claim language. */
    record Code(String text) implements Block {}

    record Table(Sheet sheet) implements Block {
        public HtmlTable html() {
            return HtmlTable.of(sheet);
        }
    }

    record Figure(Chart chart) implements Block {
        public String svg() {
            return Svg.element(chart);
        }
    }

    /** A pointer to a derivation in the appendix. */
    record Reference(int number, Phrase title) implements Block {}

    /**
     * Blocks under a heading.
     *
     * @param isDetail whether the page folds it away at first
     */
    record Part(String heading, boolean isDetail, List<Block> blocks) {}

    /** What the page's template chooses by. */
    default String type() {
        return getClass().getSimpleName();
    }

    /** No block if the phrase is empty. */
    static List<Block> paragraph(Phrase phrase) {
        return phrase.isEmpty() ? List.of() : List.of(new Text(phrase));
    }
}
