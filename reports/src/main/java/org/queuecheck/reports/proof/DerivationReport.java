package org.queuecheck.reports.proof;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Collectors;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.analytic.derivation.Step;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.text.Names;
import org.queuecheck.reports.Json;
import org.queuecheck.reports.notation.Latex;
import org.queuecheck.reports.notation.Mathematics;
import org.queuecheck.reports.notation.TypesetStep;

/** The steps of a derivation. */
public record DerivationReport(String title, Derivation derivation) {
    /** Formulas are in the claim language, so they can be pasted into a claim. */
    public String text() {
        StringBuilder text = new StringBuilder(title + "\n");
        int number = 0;
        for (Step step : derivation.steps()) {
            String relation =
                    step.relation() == Operator.EQUAL ? "=" : step.relation().symbol();
            String condition =
                    step.condition().map(formula -> ", if " + formula).orElse("");
            text.append("\n" + ++number + ". " + step.explanation() + ":\n");
            text.append("     " + step.label() + " " + relation + " " + step.value() + condition + "\n");
        }
        return text.toString();
    }

    /** A fragment for {@code \input}, which needs no package. */
    public String latex() {
        return "\\paragraph{" + Latex.text(title) + "}\n"
                + derivation.steps().stream()
                        .map(TypesetStep::of)
                        .map(DerivationReport::item)
                        .collect(Collectors.joining("", "\\begin{enumerate}\n", "\\end{enumerate}\n"));
    }

    /** A formula that may be too long for a line is set so that it can be broken. */
    private static String item(TypesetStep step) {
        return "\\item " + step.explanation().latex() + ":\n  "
                + (step.fitsOnLine()
                        ? "\\[ " + step.latex() + " \\]\n"
                        : "\\begin{center}\\setlength{\\lineskiplimit}{6pt}\\setlength{\\lineskip}{6pt}$\\displaystyle "
                                + step.latex() + "$\\end{center}\n");
    }

    public String json() {
        ObjectNode document = Json.document()
                .put("title", title)
                .put("formula", derivation.result().toString());
        ArrayNode steps = document.putArray("steps");
        for (Step step : derivation.steps()) {
            steps.addObject()
                    .put("reason", step.reason())
                    .put("kind", Names.of(step.kind()))
                    .put("citation", step.citation().isEmpty() ? null : step.citation())
                    .put("label", step.label())
                    .put("relation", step.relation().symbol())
                    .put("condition", step.condition().map(Formula::toString).orElse(null))
                    .put("formula", step.value().toString())
                    .put("latex", Mathematics.latex(step.value()));
        }
        return Json.write(document);
    }
}
