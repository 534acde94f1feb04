package org.queuecheck.reports.document;

import java.util.List;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.table.Sheet;
import org.queuecheck.verify.check.Derivations;

/** A piece of the report that both the page and the document can show. */
sealed interface Block {
    record Text(Phrase text) implements Block {}

    /** LaTeX mathematics, to be displayed. */
    record Equation(String latex) implements Block {}

    /** What a user can type: a command, or a statement in the claim language. */
    record Code(String text) implements Block {}

    record Table(Sheet sheet) implements Block {}

    /** The result of a derivation, with a way to its steps. */
    record Derived(Derivations.Derived derived) implements Block {}

    /**
     * Blocks under a heading.
     *
     * @param isDetail whether a reader who skims can do without it
     */
    record Part(String heading, boolean isDetail, List<Block> blocks) {}
}
