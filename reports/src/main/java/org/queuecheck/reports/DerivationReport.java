package org.queuecheck.reports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Collectors;
import org.queuecheck.analytic.Derivation;
import org.queuecheck.analytic.Step;

/** The steps of a derivation. */
public record DerivationReport(String title, Derivation derivation) {
    /** Formulas are in the claim language, so they can be pasted into a claim. */
    public String text() {
        StringBuilder text = new StringBuilder(title).append('\n');
        int number = 0;
        for (Step step : derivation.steps()) {
            text.append('\n')
                    .append(++number)
                    .append(". ")
                    .append(step.reason())
                    .append(":\n     ")
                    .append(step.label())
                    .append(" = ")
                    .append(step.value())
                    .append('\n');
        }
        return text.toString();
    }

    /** A fragment for {@code \input}, which needs no package. */
    public String latex() {
        return derivation.steps().stream()
                .map(step -> "\\item " + Latex.text(step.reason()) + ":\n  \\[ " + Latex.label(step.label()) + " = "
                        + Latex.formula(step.value()) + " \\]\n")
                .collect(Collectors.joining(
                        "", "\\paragraph{" + Latex.text(title) + "}\n\\begin{enumerate}\n", "\\end{enumerate}\n"));
    }

    public String json() {
        ObjectNode document = Json.document()
                .put("title", title)
                .put("formula", derivation.result().toString());
        ArrayNode steps = document.putArray("steps");
        derivation
                .steps()
                .forEach(step -> steps.addObject()
                        .put("reason", step.reason())
                        .put("label", step.label())
                        .put("formula", step.value().toString())
                        .put("latex", Latex.formula(step.value())));
        return Json.write(document);
    }
}
