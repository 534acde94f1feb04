package org.queuecheck.model.formula;

import java.util.function.IntFunction;

/** A kind of number in which formulas can be worked out: a ball, an interval, a series. */
public interface Arithmetic<T extends Arithmetic<T>> {
    T negate();

    T plus(T other);

    T times(T other);

    T reciprocal();

    T power(T exponent);

    default T minus(T other) {
        return plus(other.negate());
    }

    default T over(T other) {
        return times(other.reciprocal());
    }

    /** Applies an arithmetic operator to the operands, which are asked for by their place, from left to right. */
    static <T extends Arithmetic<T>> T apply(Operator operator, IntFunction<T> operands) {
        T left = operands.apply(0);
        return switch (operator) {
            case NEGATE -> left.negate();
            case PLUS -> left.plus(operands.apply(1));
            case MINUS -> left.minus(operands.apply(1));
            case TIMES -> left.times(operands.apply(1));
            case DIVIDE -> left.over(operands.apply(1));
            case POWER -> left.power(operands.apply(1));
            case OR, AND, NOT, EQUAL, AT_MOST, LESS, AT_LEAST, GREATER ->
                throw new IllegalArgumentException("'" + operator.symbol() + "' makes a statement, not a number");
        };
    }
}
