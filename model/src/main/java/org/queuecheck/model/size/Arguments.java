package org.queuecheck.model.size;

import java.util.Map;
import java.util.Objects;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Rationals;

/** The named parameters of one law, with the checks on their ranges. */
record Arguments(Map<String, BigFraction> values) {
    BigFraction get(String name) {
        return Objects.requireNonNull(values.get(name));
    }

    /** A parameter that is a length of time, or its inverse. */
    BigFraction size(String name) {
        return requireSize(name, get(name));
    }

    BigFraction between(String name, String low, String high) {
        return requireBetween(name, get(name), low, high);
    }

    /** The parameter {@code max}, which must exceed {@code min}. */
    BigFraction max() {
        require("max", size("max").compareTo(get("min")) > 0, "above min=" + Rationals.format(get("min")));
        return get("max");
    }

    void require(String name, boolean condition, String requirement) {
        require(name, get(name), condition, requirement);
    }

    /** The range keeps a size's sixth power, which the variance of a simulated variance needs, within a double. */
    static BigFraction requireSize(String name, BigFraction value) {
        require(name, value, value.signum() > 0, "positive");
        return requireBetween(name, value, "1e-30", "1e30");
    }

    private static BigFraction requireBetween(String name, BigFraction value, String low, String high) {
        boolean inside = value.compareTo(Rationals.parse(low)) >= 0 && value.compareTo(Rationals.parse(high)) <= 0;
        require(name, value, inside, "between " + low + " and " + high);
        return value;
    }

    private static void require(String name, BigFraction value, boolean condition, String requirement) {
        if (!condition) {
            throw new BadInputException(name + " is " + Rationals.format(value) + " but must be " + requirement);
        }
    }
}
