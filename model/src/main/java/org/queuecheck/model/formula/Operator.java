package org.queuecheck.model.formula;

/** The operators of the formula language. One with a higher precedence binds tighter. */
public enum Operator {
    OR("or", 1),
    AND("and", 2),
    NOT("not", 3),
    EQUAL("==", 4),
    AT_MOST("<=", 4),
    LESS("<", 4),
    AT_LEAST(">=", 4),
    GREATER(">", 4),
    PLUS("+", 5),
    MINUS("-", 5),
    TIMES("*", 6),
    DIVIDE("/", 6),
    NEGATE("-", 7),
    POWER("^", 8);

    private final String symbol;
    private final int precedence;

    Operator(String symbol, int precedence) {
        this.symbol = symbol;
        this.precedence = precedence;
    }

    public String symbol() {
        return symbol;
    }

    public int precedence() {
        return precedence;
    }

    public boolean isComparison() {
        return precedence == EQUAL.precedence;
    }

    /** Whether this comparison is met when the left side minus the right is {@code gap}. */
    public boolean holds(double gap) {
        return switch (this) {
            case EQUAL -> gap == 0;
            case AT_MOST -> gap <= 0;
            case LESS -> gap < 0;
            case AT_LEAST -> gap >= 0;
            case GREATER -> gap > 0;
            default -> throw new IllegalStateException(symbol + " is not a comparison");
        };
    }

    /** Whether the operands are statements and not numbers. */
    public boolean isLogical() {
        return precedence < EQUAL.precedence;
    }
}
