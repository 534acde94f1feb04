package org.queuecheck.reports.notation;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.reports.notation.TexBox.Binding;

/** Puts printed parts together, with the brackets that they need and in a form that fits on a line. */
final class Boxes {
    /** In characters. */
    static final int WIDEST_SCRIPT = 28;

    /** The place of an operand in a form: #1, or as a script ^#1 or _#1, or as a limit from the left #1^-. */
    private static final Pattern SLOT = Pattern.compile("([_^]?)#(\\d)(\\^-)?");

    private Boxes() {}

    static TexBox negated(TexBox operand) {
        return TexBox.atom("-", 1).then(operand.atLeast(Binding.OPEN), Binding.SUM);
    }

    static TexBox sum(TexBox left, Operator operator, TexBox right) {
        boolean bare = operator == Operator.PLUS && !right.tex().startsWith("-");
        List<TexBox> terms = List.of(left.atLeast(Binding.SUM), right.atLeast(bare ? Binding.SUM : Binding.OPEN));
        return TexBox.row(" " + operator.symbol() + " ", 2.2, terms, Binding.SUM);
    }

    static TexBox product(TexBox first, TexBox second, boolean small) {
        // In a script, a/b c could be read as a/(bc).
        TexBox left = first.atLeast(small && first.tex().contains("/") ? Binding.ATOM : Binding.PRODUCT);
        TexBox right = second.atLeast(Binding.OPEN);
        boolean bracketed = right.tex().matches("(?s)(\\\\left|\\\\biggl)?\\(.*");
        boolean needsDot = right.tex().matches("(?s)\\d.*")
                || (right.tex().startsWith("\\frac") && left.tex().matches("(?s).*\\d|\\\\frac.*"))
                || (bracketed && left.tex().matches("(?s).*(\\\\rho|\\\\gamma|\\bf)"))
                || left.width() + right.width() > 0.7 * TexBox.WIDEST;
        boolean tight = left.tex().matches("[\\d.]+") && !right.tex().startsWith("\\int");
        String separator = needsDot ? " \\cdot " : tight ? " " : " \\, ";
        Binding binding = right.binding() == Binding.OPEN ? Binding.OPEN : Binding.PRODUCT;
        return TexBox.row(separator, needsDot ? 1.4 : 0.3, List.of(left, right), binding);
    }

    /** A {@code small} one, in a script, takes a slash. */
    static TexBox fraction(TexBox top, TexBox bottom, boolean small) {
        if (!small && top.fits() && bottom.fits()) {
            double width = Math.max(top.width(), bottom.width()) + 0.5;
            int height = 1 + Math.max(top.height(), bottom.height());
            return new TexBox("\\frac{" + top.tex() + "}{" + bottom.tex() + "}", width, height, Binding.FRACTION);
        }
        TexBox factor = top.atLeast(Binding.PRODUCT);
        if (!small && bottom.fits() && top.height() < TexBox.TALLEST) {
            TexBox reciprocal = fraction(TexBox.atom("1", 1), bottom, false);
            return TexBox.row(" \\cdot ", 1.4, List.of(reciprocal, factor), Binding.PRODUCT);
        }
        String slash = top.width() + bottom.width() > WIDEST_SCRIPT ? "/\\allowbreak " : "/";
        return TexBox.row(slash, 1, List.of(factor, bottom.atLeast(Binding.RAISED)), Binding.PRODUCT);
    }

    static TexBox power(TexBox base, TexBox exponent) {
        if (!isScript(exponent)) {
            return applied(Symbols.upright("pow"), List.of(base, exponent));
        }
        TexBox below = base.atLeast(Binding.ATOM);
        double width = below.width() + 0.75 * exponent.width();
        return new TexBox(below.tex() + "^" + exponent.script(), width, below.height(), Binding.RAISED);
    }

    static boolean isScript(TexBox part) {
        return part.width() <= WIDEST_SCRIPT && part.height() < 2;
    }

    /** An integral, a sum or a limit; empty if what goes below or above its sign is too large. */
    static Optional<TexBox> large(String sign, TexBox below, TexBox above, TexBox operand, Binding binding) {
        if (!isScript(below) || !isScript(above)) {
            return Optional.empty();
        }
        TexBox body = operand.atLeast(Binding.OPEN);
        String scripts = "_{" + below.tex() + "}" + (above.tex().isEmpty() ? "" : "^{" + above.tex() + "}");
        double width = 2.5 + 0.75 * Math.max(below.width(), above.width()) + body.width();
        return Optional.of(new TexBox(sign + scripts + " " + body.tex(), width, Math.max(1, body.height()), binding));
    }

    /** Of a condition and two values; empty if it does not fit on a line. */
    static Optional<TexBox> cases(List<TexBox> operands) {
        TexBox condition = operands.get(0);
        TexBox met = operands.get(1);
        TexBox unmet = operands.get(2);
        String tex = "\\left\\{\\begin{array}{ll}" + met.tex() + " & \\textrm{if } " + condition.tex() + " \\\\ "
                + unmet.tex() + " & \\textrm{otherwise}\\end{array}\\right\\}";
        double width = Math.max(met.width(), unmet.width()) + Math.max(9, condition.width() + 2) + 5;
        TexBox whole = new TexBox(tex, width, 1 + met.height() + unmet.height(), Binding.ATOM);
        return Optional.of(whole).filter(TexBox::fits);
    }

    static TexBox pair(List<TexBox> parts) {
        return TexBox.row("{:}\\,", 1, parts, Binding.RELATION);
    }

    static TexBox applied(TexBox function, List<TexBox> operands) {
        return function.then(TexBox.list(operands).between("(", ")"), Binding.ATOM);
    }

    /** A form with its operands put in at #1 and #2; empty if one is missing or too large. */
    static Optional<TexBox> filled(String form, List<TexBox> operands) {
        if (!operands.stream().allMatch(Boxes::isScript) || form.contains("#" + (operands.size() + 1))) {
            return Optional.empty();
        }
        String tex = SLOT.matcher(form)
                .replaceAll(slot ->
                        Matcher.quoteReplacement(fill(slot, operands.get(Integer.parseInt(slot.group(2)) - 1))))
                // A partial moment of order 0 is a probability.
                .replaceFirst("^E\\[X\\^0; (.*)]$", "P($1)");
        TexBox parts = TexBox.row("", 0, operands, Binding.ATOM);
        // Braces keep a line from breaking at a relation inside the symbol.
        String unbroken = form.matches(".*(=|>|\\\\[lg]e ).*") ? "{" + tex + "}" : tex;
        return Optional.of(new TexBox(unbroken, Symbols.width(form) + parts.width(), parts.height(), Binding.ATOM));
    }

    private static String fill(MatchResult slot, TexBox operand) {
        String script = slot.group(1);
        if (slot.group(3) != null) {
            return operand.atLeast(Binding.ATOM).tex() + "^-";
        }
        if (script.isEmpty()) {
            return operand.tex();
        }
        return script.equals("^") && operand.tex().equals("1") ? "" : script + operand.script();
    }
}
