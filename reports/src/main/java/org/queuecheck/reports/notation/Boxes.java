package org.queuecheck.reports.notation;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.reports.notation.TexBox.Binding;

/** Puts printed parts together, with the brackets that they need and in a form that fits on a line. */
final class Boxes {
    static final int WIDEST_SCRIPT = 28;

    private Boxes() {}

    static TexBox negated(TexBox operand) {
        return TexBox.atom("-", 1).then(operand.atLeast(Binding.OPEN), Binding.SUM);
    }

    static TexBox sum(TexBox left, Operator operator, TexBox right) {
        boolean bare = operator == Operator.PLUS && !right.tex().startsWith("-");
        return TexBox.row(
                " " + operator.symbol() + " ",
                2.2,
                List.of(left.atLeast(Binding.SUM), right.atLeast(bare ? Binding.SUM : Binding.OPEN)),
                Binding.SUM);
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
        return TexBox.row(
                needsDot ? " \\cdot " : tight ? " " : " \\, ",
                needsDot ? 1.4 : 0.3,
                List.of(left, right),
                right.binding() == Binding.OPEN ? Binding.OPEN : Binding.PRODUCT);
    }

    /** A {@code small} one, in a script, takes a slash. */
    static TexBox fraction(TexBox top, TexBox bottom, boolean small) {
        if (!small && top.fits() && bottom.fits()) {
            return new TexBox(
                    "\\frac{" + top.tex() + "}{" + bottom.tex() + "}",
                    Math.max(top.width(), bottom.width()) + 0.5,
                    1 + Math.max(top.height(), bottom.height()),
                    Binding.FRACTION);
        }
        if (!small && bottom.fits() && top.height() < TexBox.TALLEST) {
            return TexBox.row(
                    " \\cdot ",
                    1.4,
                    List.of(fraction(TexBox.atom("1", 1), bottom, false), top.atLeast(Binding.PRODUCT)),
                    Binding.PRODUCT);
        }
        return TexBox.row(
                top.width() + bottom.width() > WIDEST_SCRIPT ? "/\\allowbreak " : "/",
                1,
                List.of(top.atLeast(Binding.PRODUCT), bottom.atLeast(Binding.RAISED)),
                Binding.PRODUCT);
    }

    static TexBox power(TexBox base, TexBox exponent) {
        if (!isScript(exponent)) {
            return applied(Symbols.upright("pow"), List.of(base, exponent));
        }
        TexBox below = base.atLeast(Binding.ATOM);
        return new TexBox(
                below.tex() + "^" + exponent.script(),
                below.width() + 0.75 * exponent.width(),
                below.height(),
                Binding.RAISED);
    }

    static boolean isScript(TexBox part) {
        return part.width() <= WIDEST_SCRIPT && part.height() < 2;
    }

    static @Nullable TexBox large(String sign, TexBox below, TexBox above, TexBox operand, Binding binding) {
        TexBox body = operand.atLeast(Binding.OPEN);
        return isScript(below) && isScript(above)
                ? new TexBox(
                        sign + "_{" + below.tex() + "}" + (above.tex().isEmpty() ? "" : "^{" + above.tex() + "}") + " "
                                + body.tex(),
                        2.5 + 0.75 * Math.max(below.width(), above.width()) + body.width(),
                        Math.max(1, body.height()),
                        binding)
                : null;
    }

    static @Nullable TexBox cases(List<TexBox> operands) {
        TexBox whole = new TexBox(
                "\\left\\{\\begin{array}{ll}" + operands.get(1).tex() + " & \\textrm{if } "
                        + operands.get(0).tex() + " \\\\ " + operands.get(2).tex()
                        + " & \\textrm{otherwise}\\end{array}\\right\\}",
                Math.max(operands.get(1).width(), operands.get(2).width())
                        + Math.max(9, operands.get(0).width() + 2)
                        + 5,
                1 + operands.get(1).height() + operands.get(2).height(),
                Binding.ATOM);
        return whole.fits() ? whole : null;
    }

    static TexBox pair(List<TexBox> parts) {
        return TexBox.row("{:}\\,", 1, parts, Binding.RELATION);
    }

    static TexBox applied(TexBox function, List<TexBox> operands) {
        return function.then(TexBox.list(operands).between("(", ")"), Binding.ATOM);
    }

    /** A form of {@link Symbols} with its operands put in, if they are small enough. */
    static Optional<TexBox> filled(String form, List<TexBox> operands) {
        if (!operands.stream().allMatch(Boxes::isScript) || (form.contains("#2") && operands.size() < 2)) {
            return Optional.empty();
        }
        String tex = Pattern.compile("([_^]?)#(\\d)(\\^-)?").matcher(form).replaceAll(slot -> {
            TexBox operand = operands.get(Integer.parseInt(slot.group(2)) - 1);
            return Matcher.quoteReplacement(
                    slot.group(3) != null
                            ? operand.atLeast(Binding.ATOM).tex() + "^-"
                            : slot.group(1).isEmpty()
                                    ? operand.tex()
                                    : slot.group(1).equals("^") && operand.tex().equals("1")
                                            ? ""
                                            : slot.group(1) + operand.script());
        });
        TexBox parts = TexBox.row("", 0, operands, Binding.ATOM);
        String whole = tex.replaceFirst("^E\\[X\\^0; (.*)]$", "P($1)");
        return Optional.of(new TexBox(
                // Braces keep a line from breaking at a relation inside the symbol.
                form.matches(".*(=|>|\\\\[lg]e ).*") ? "{" + whole + "}" : whole,
                Symbols.width(form) + parts.width(),
                parts.height(),
                Binding.ATOM));
    }
}
