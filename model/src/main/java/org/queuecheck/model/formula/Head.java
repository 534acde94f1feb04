package org.queuecheck.model.formula;

/**
 * What a call applies to its operands: a {@link Builtin}, or a value of a later stage, such as a metric under a policy
 * once a claim has been checked. Implementations are values, since formulas are compared and hashed.
 */
public interface Head {
    /** The name that is printed before the brackets. */
    String symbol();

    /** Whether the last operand is a job size, so that the value may jump or bend where the size law does. */
    default boolean takesSize() {
        return false;
    }

    /** A name as it was typed, which is no builtin. A reader resolves it, to a metric or a size law, or refuses it. */
    record Unresolved(String symbol) implements Head {}

    /** The left side of an argument {@code label=value}. */
    record Label(String symbol) implements Head {}

    static Head named(String name) {
        return Builtin.named(name).map(Head.class::cast).orElseGet(() -> new Unresolved(name));
    }
}
