package org.queuecheck.reports.notation;

import org.queuecheck.analytic.derivation.Step;

/**
 * A step of a derivation, ready for LaTeX or a web page.
 *
 * @param latex the label, its relation to its value, and the condition if there is one
 * @param fitsOnLine whether that is sure to need no line break
 */
public record TypesetStep(Phrase explanation, String latex, boolean fitsOnLine) {
    public static TypesetStep of(Step step) {
        TexBox value = Mathematics.DISPLAY.print(step.value());
        String latex = label(step.label()) + Mathematics.sign(step.relation()) + value.tex();
        double width = value.width() + step.label().length();
        if (step.condition().isPresent()) {
            TexBox condition = Mathematics.DISPLAY.print(step.condition().orElseThrow());
            latex += " \\quad\\allowbreak\\textrm{if } " + condition.tex();
            width += 5 + condition.width();
        }
        return new TypesetStep(Phrase.prose(step.explanation()), latex, width <= TexBox.WIDEST);
    }

    private static String label(String plain) {
        return plain.replace("<=", "\\le ")
                .replace("inf", "\\infty")
                .replace("rho", "\\rho")
                .replaceAll("Var|DF|max|worst|unfair|crit|tail", "\\\\mathrm{$0}")
                .replaceAll("^([a-z])(\\d+)$", "$1_{$2}");
    }
}
