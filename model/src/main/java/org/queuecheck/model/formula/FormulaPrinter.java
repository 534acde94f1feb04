package org.queuecheck.model.formula;

import java.util.stream.Collectors;
import org.queuecheck.model.text.Rationals;

/** Writes a formula in the syntax that the parser reads, with no more brackets than it needs. */
final class FormulaPrinter {
    private FormulaPrinter() {}

    static String print(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            return Rationals.format(constant.value());
        }
        if (formula.label().isPresent()) {
            return formula.label().orElseThrow() + "=" + print(formula.operand(0));
        }
        if (formula.isPair()) {
            return print(formula.operand(0)) + ":" + print(formula.operand(1));
        }
        if (formula instanceof Formula.Call call) {
            return call.operands().stream()
                    .map(FormulaPrinter::print)
                    .collect(Collectors.joining(", ", call.head().symbol() + "(", ")"));
        }
        if (!(formula instanceof Formula.Operation operation)) {
            return formula.toString();
        }
        Operator operator = operation.operator();
        int level = operator.precedence();
        return switch (operator) {
            case NOT -> "not " + bracket(formula.operand(0), level);
            case NEGATE -> "-" + bracket(formula.operand(0), level + 1);
            case POWER -> bracket(formula.operand(0), level + 1) + "^" + bracket(formula.operand(1), level);
            default ->
                bracket(formula.operand(0), level) + " " + operator.symbol() + " "
                        + bracket(formula.operand(1), level + 1);
        };
    }

    private static String bracket(Formula operand, int leastPrecedence) {
        String text = print(operand);
        int precedence = Integer.MAX_VALUE;
        if (operand instanceof Formula.Operation operation) {
            precedence = operation.operator().precedence();
        } else if (operand instanceof Formula.Constant && (text.contains("/") || text.startsWith("-"))) {
            precedence = Operator.DIVIDE.precedence();
        }
        return precedence < leastPrecedence ? "(" + text + ")" : text;
    }
}
