package org.queuecheck.reports.notation;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.reports.notation.Box.Binding;

/** Puts printed parts together, with the brackets that they need and in a form that fits on a line. */
final class Boxes {
    static final int WIDEST_SCRIPT = 28;

    private Boxes() {}

    static Box negated(Box operand) {
        return Box.atom("-", 1).then(operand.atLeast(Binding.OPEN), Binding.SUM);
    }

    static Box sum(Box left, Operator operator, Box right) {
        boolean bare = operator == Operator.PLUS && !right.tex().startsWith("-");
        return Box.row(
                " " + operator.symbol() + " ",
                2.2,
                List.of(left.atLeast(Binding.SUM), right.atLeast(bare ? Binding.SUM : Binding.OPEN)),
                Binding.SUM);
    }

    static Box product(Box first, Box second, boolean small) {
        // In a script, a/b c could be read as a/(bc).
        Box left = first.atLeast(small && first.tex().contains("/") ? Binding.ATOM : Binding.PRODUCT);
        Box right = second.atLeast(Binding.OPEN);
        boolean bracketed = right.tex().matches("(?s)(\\\\left|\\\\biggl)?\\(.*");
        boolean needsDot = right.tex().matches("(?s)\\d.*")
                || (right.tex().startsWith("\\frac") && left.tex().matches("(?s).*\\d|\\\\frac.*"))
                || (bracketed && left.tex().matches("(?s).*(\\\\rho|\\\\gamma|\\bf)"))
                || left.width() + right.width() > 0.7 * Box.WIDEST;
        boolean tight = left.tex().matches("[\\d.]+") && !right.tex().startsWith("\\int");
        return Box.row(
                needsDot ? " \\cdot " : tight ? " " : " \\, ",
                needsDot ? 1.4 : 0.3,
                List.of(left, right),
                right.binding() == Binding.OPEN ? Binding.OPEN : Binding.PRODUCT);
    }

    /** A {@code small} one, in a script, takes a slash. */
    static Box fraction(Box top, Box bottom, boolean small) {
        if (!small && top.fits() && bottom.fits()) {
            return new Box(
                    "\\frac{" + top.tex() + "}{" + bottom.tex() + "}",
                    Math.max(top.width(), bottom.width()) + 0.5,
                    1 + Math.max(top.height(), bottom.height()),
                    Binding.FRACTION);
        }
        if (!small && bottom.fits() && top.height() < Box.TALLEST) {
            return Box.row(
                    " \\cdot ",
                    1.4,
                    List.of(fraction(Box.atom("1", 1), bottom, false), top.atLeast(Binding.PRODUCT)),
                    Binding.PRODUCT);
        }
        return Box.row(
                top.width() + bottom.width() > WIDEST_SCRIPT ? "/\\allowbreak " : "/",
                1,
                List.of(top.atLeast(Binding.PRODUCT), bottom.atLeast(Binding.RAISED)),
                Binding.PRODUCT);
    }

    static Box power(Box base, Box exponent) {
        if (!isScript(exponent)) {
            return applied(Symbols.upright("pow"), List.of(base, exponent));
        }
        Box below = base.atLeast(Binding.ATOM);
        return new Box(
                below.tex() + "^" + exponent.script(),
                below.width() + 0.75 * exponent.width(),
                below.height(),
                Binding.RAISED);
    }

    static boolean isScript(Box part) {
        return part.width() <= WIDEST_SCRIPT && part.height() < 2;
    }

    static @Nullable Box large(String sign, Box below, Box above, Box operand, Binding binding) {
        Box body = operand.atLeast(Binding.OPEN);
        return isScript(below) && isScript(above)
                ? new Box(
                        sign + "_{" + below.tex() + "}" + (above.tex().isEmpty() ? "" : "^{" + above.tex() + "}") + " "
                                + body.tex(),
                        2.5 + 0.75 * Math.max(below.width(), above.width()) + body.width(),
                        Math.max(1, body.height()),
                        binding)
                : null;
    }

    static @Nullable Box cases(List<Box> operands) {
        Box whole = new Box(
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

    static Box pair(List<Box> parts) {
        return Box.row("{:}\\,", 1, parts, Binding.RELATION);
    }

    static Box applied(Box function, List<Box> operands) {
        return function.then(Box.list(operands).between("(", ")"), Binding.ATOM);
    }

    /** A form of {@link Symbols} with its operands put in, if they are small enough. */
    static Optional<Box> filled(String form, List<Box> operands) {
        if (!operands.stream().allMatch(Boxes::isScript) || (form.contains("#2") && operands.size() < 2)) {
            return Optional.empty();
        }
        String tex = Pattern.compile("([_^]?)#(\\d)(\\^-)?").matcher(form).replaceAll(slot -> {
            Box operand = operands.get(Integer.parseInt(slot.group(2)) - 1);
            return Matcher.quoteReplacement(
                    slot.group(3) != null
                            ? operand.atLeast(Binding.ATOM).tex() + "^-"
                            : slot.group(1).isEmpty()
                                    ? operand.tex()
                                    : slot.group(1).equals("^") && operand.tex().equals("1")
                                            ? ""
                                            : slot.group(1) + operand.script());
        });
        Box parts = Box.row("", 0, operands, Binding.ATOM);
        String whole = tex.replaceFirst("^E\\[X\\^0; (.*)]$", "P($1)");
        return Optional.of(new Box(
                // Braces keep a line from breaking at a relation inside the symbol.
                form.matches(".*(=|>|\\\\[lg]e ).*") ? "{" + whole + "}" : whole,
                Symbols.width(form) + parts.width(),
                parts.height(),
                Binding.ATOM));
    }
}
