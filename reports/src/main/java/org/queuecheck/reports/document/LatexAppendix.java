package org.queuecheck.reports.document;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.queuecheck.reports.notation.Latex;
import org.queuecheck.reports.notation.TypesetStep;

/** The derivations in the LaTeX document. They often share their first steps, which are printed only once. */
final class LatexAppendix {
    private LatexAppendix() {}

    static String write(List<Appendix.Item> items) {
        if (items.isEmpty()) {
            return "";
        }
        StringBuilder tex = new StringBuilder(
                "\n\\clearpage\\appendix\n\\section{Derivations}\\addtocontents{toc}{\\protect\\setcounter{tocdepth}{1}}\n");
        for (int i = 0; i < items.size(); i++) {
            tex.append(derivation(items.get(i), items.subList(0, i)));
        }
        return tex.toString();
    }

    static String reference(int number) {
        return Latex.command("reference", label(number), "A." + number);
    }

    private static String label(int number) {
        return "derivation:" + (number - 1);
    }

    private static String derivation(Appendix.Item item, List<Appendix.Item> earlier) {
        List<TypesetStep> steps = item.steps();
        int shared = 0;
        String pointer = "";
        for (Appendix.Item other : earlier) {
            int mismatch = Arrays.mismatch(steps.toArray(), other.steps().toArray());
            // The result is always printed, and a single step is not worth a pointer.
            int common = Math.min(mismatch < 0 ? steps.size() : mismatch, steps.size() - 1);
            if (common > Math.max(1, shared)) {
                shared = common;
                pointer = "Steps 1 to " + shared + " are those of~" + reference(other.number()) + ".\n";
            }
        }
        return Latex.command("derivation", label(item.number()), item.title().latex()) + "\n" + pointer
                + steps.stream()
                        .skip(shared)
                        .map(step ->
                                "\\item " + step.explanation().latex() + ":\n  \\statement{" + step.latex() + "}\n")
                        .collect(Collectors.joining("", "\\begin{steps}{" + shared + "}\n", "\\end{steps}\n"));
    }
}
