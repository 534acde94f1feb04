package org.queuecheck.analytic.certificate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A product of powers of variables, which are numbered from 0. The order is lexicographic, so products keep it. */
public final class Monomial implements Comparable<Monomial> {
    public static final Monomial ONE = new Monomial(new int[0]);

    private final int[] exponents;

    private Monomial(int[] exponents) {
        int length = exponents.length;
        while (length > 0 && exponents[length - 1] == 0) {
            length--;
        }
        this.exponents = length == exponents.length ? exponents : Arrays.copyOf(exponents, length);
    }

    public static Monomial of(int variable) {
        int[] exponents = new int[variable + 1];
        exponents[variable] = 1;
        return new Monomial(exponents);
    }

    public int exponent(int variable) {
        return variable < exponents.length ? exponents[variable] : 0;
    }

    public IntStream variables() {
        return IntStream.range(0, exponents.length).filter(variable -> exponents[variable] > 0);
    }

    public int degree() {
        return Arrays.stream(exponents).sum();
    }

    public Monomial times(Monomial other) {
        return combined(other, 1);
    }

    public boolean divides(Monomial other) {
        for (int variable = 0; variable < exponents.length; variable++) {
            if (exponents[variable] > other.exponent(variable)) {
                return false;
            }
        }
        return true;
    }

    public Monomial over(Monomial divisor) {
        if (!divisor.divides(this)) {
            throw new ArithmeticException(divisor + " does not divide " + this);
        }
        return combined(divisor, -1);
    }

    private Monomial combined(Monomial other, int sign) {
        int[] result = Arrays.copyOf(exponents, Math.max(exponents.length, other.exponents.length));
        for (int variable = 0; variable < other.exponents.length; variable++) {
            result[variable] += sign * other.exponents[variable];
        }
        return new Monomial(result);
    }

    @Override
    public int compareTo(Monomial other) {
        return Arrays.compare(exponents, other.exponents);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Monomial monomial && Arrays.equals(exponents, monomial.exponents);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(exponents);
    }

    @Override
    public String toString() {
        return Arrays.toString(exponents);
    }
}
