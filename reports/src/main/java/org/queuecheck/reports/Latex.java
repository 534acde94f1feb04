package org.queuecheck.reports;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.text.Rationals;

/** Formulas and text as LaTeX, in the notation of queueing theory. */
final class Latex {
    private static final Map<String, String> NAMES = Map.ofEntries(
            Map.entry("lambda", "\\lambda"),
            Map.entry("rho", "\\rho"),
            Map.entry("pi", "\\pi"),
            Map.entry("inf", "\\infty"),
            Map.entry("m1", "E[X]"),
            Map.entry("m2", "E[X^2]"),
            Map.entry("m3", "E[X^3]"),
            Map.entry("scv", "C^2"),
            Map.entry("min_size", "x_{\\min}"),
            Map.entry("rho_higher", "\\rho_{<k}"),
            Map.entry("rho_through", "\\rho_{\\le k}"),
            Map.entry("m2_through", "E[X^2; K \\le k]"));

    /** #1 and #2 stand for the operands. */
    private static final Map<String, String> FUNCTIONS = Map.ofEntries(
            Map.entry("pdf", "f(#1)"),
            Map.entry("cdf", "F(#1)"),
            Map.entry("tail", "\\bar{F}(#1)"),
            Map.entry("atom", "P(X = #1)"),
            Map.entry("load_below", "\\rho(#1)"),
            Map.entry("load_under", "\\rho(#1^-)"),
            Map.entry("load_capped", "\\rho_{#1}"),
            Map.entry("load_above", "\\bar{\\rho}(#1)"),
            Map.entry("load_from", "\\bar{\\rho}(#1^-)"),
            Map.entry("moment_below", "E[X^{#1}; X \\le #2]"),
            Map.entry("moment_above", "E[X^{#1}; X > #2]"),
            Map.entry("moment_from", "E[X^{#1}; X \\ge #2]"),
            Map.entry("moment_capped", "E[\\min(X, #2)^{#1}]"),
            Map.entry("sqrt", "\\sqrt{#1}"),
            Map.entry("exp", "\\exp\\left(#1\\right)"),
            Map.entry("log", "\\ln\\left(#1\\right)"),
            Map.entry("gamma", "\\Gamma\\left(#1\\right)"),
            Map.entry("gamma_lower", "\\gamma\\left(#1, #2\\right)"),
            Map.entry("gamma_upper", "\\Gamma\\left(#1, #2\\right)"));

    private static final int ATOMIC = Integer.MAX_VALUE;

    private Latex() {}

    static String text(String text) {
        return TextTable.oneLine(text)
                .codePoints()
                .mapToObj(c -> switch (c) {
                    case '\\' -> "\\textbackslash{}";
                    case '^' -> "\\textasciicircum{}";
                    case '~' -> "\\textasciitilde{}";
                    case '<' -> "\\textless{}";
                    case '>' -> "\\textgreater{}";
                    case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
                    default -> Character.toString(c);
                })
                .collect(Collectors.joining());
    }

    /** The left side of a step. */
    static String label(String label) {
        return label.replace("Var", "\\mathrm{Var}")
                .replace("<=", "\\le")
                .replace("inf", "\\infty")
                .replaceAll("^([a-z])(\\d+)$", "$1_{$2}");
    }

    static String formula(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            String digits = Rationals.format(constant.value().abs());
            return (constant.value().signum() < 0 ? "-" : "")
                    + digits.replaceAll("(.*)/(.*)", "\\\\frac{$1}{$2}").replaceAll("e(-?\\d+)", " \\\\cdot 10^{$1}");
        }
        if (formula instanceof Formula.Name name) {
            return NAMES.getOrDefault(name.name(), label(name.name()));
        }
        if (formula instanceof Formula.Call call) {
            return call(call);
        }
        Operator operator = ((Formula.Operation) formula).operator();
        Formula left = formula.operand(0);
        int level = operator.precedence();
        return switch (operator) {
            case NEGATE -> "-" + bracket(left, Operator.TIMES.precedence());
            case DIVIDE -> "\\frac{" + formula(left) + "}{" + formula(formula.operand(1)) + "}";
            case POWER ->
                (left instanceof Formula.Call call && call.function().matches("load_(under|from)")
                                ? "{" + formula(left) + "}"
                                : bracket(left, ATOMIC))
                        + "^{" + formula(formula.operand(1)) + "}";
            case TIMES -> {
                String right = bracket(formula.operand(1), level);
                yield bracket(left, level) + (right.matches("(\\d|\\\\frac).*") ? " \\cdot " : " \\, ") + right;
            }
            default ->
                formula(left) + " " + operator.symbol() + " "
                        + bracket(
                                formula.operand(1),
                                level
                                        + (operator == Operator.PLUS
                                                        && !formula(formula.operand(1))
                                                                .startsWith("-")
                                                ? 0
                                                : 1));
        };
    }

    private static String call(Formula.Call call) {
        List<String> operands = call.operands().stream().map(Latex::formula).toList();
        if (call.calls("integral")) {
            return "\\int_{" + operands.get(2) + "}^{" + operands.get(3) + "} "
                    + bracket(call.operand(0), Operator.TIMES.precedence()) + " \\, d" + operands.get(1);
        }
        String pattern = FUNCTIONS.get(call.function());
        if (pattern == null) {
            return "\\mathrm{" + text(call.function()) + "}\\left(" + String.join(", ", operands) + "\\right)";
        }
        return pattern.replace("#1", operands.get(0))
                .replace("#2", operands.get(operands.size() - 1))
                .replace("X^{1};", "X;")
                .replace("E[X^{0};", "E[1;");
    }

    private static String bracket(Formula operand, int leastPrecedence) {
        String text = formula(operand);
        int precedence = ATOMIC;
        if (text.startsWith("-")) {
            precedence = Operator.PLUS.precedence();
        } else if (operand instanceof Formula.Operation operation) {
            precedence = operation.operator().precedence();
        } else if (operand.calls("integral") || (operand instanceof Formula.Constant && text.contains("\\"))) {
            precedence = Operator.TIMES.precedence();
        }
        return precedence < leastPrecedence ? "\\left(" + text + "\\right)" : text;
    }
}
