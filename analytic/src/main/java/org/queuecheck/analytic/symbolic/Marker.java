package org.queuecheck.analytic.symbolic;

import java.util.Locale;
import org.queuecheck.model.formula.Head;

/** The heads of calls that only the prover and the derivations make. */
public enum Marker implements Head {
    /** A derived formula, followed by its load, its size and the conditions under which it has a value. */
    DERIVED,
    /** A formula that holds for exponential sizes alone. */
    IF_EXPONENTIAL,
    /** A variable that is one of several that add up to 1. */
    SHARE,
    /** A function of the size law times a power of the size, which vanishes at an end. */
    SCALED,
    /** A moment that has no formula. */
    UNKNOWN,
    /** The least value of the first operand over the second. */
    INFIMUM,
    /** The sum of rate times moment over the first so many classes. */
    OF_CLASSES;

    @Override
    public String symbol() {
        return name().toLowerCase(Locale.ROOT);
    }
}
