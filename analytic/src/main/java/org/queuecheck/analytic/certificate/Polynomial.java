package org.queuecheck.analytic.certificate;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A polynomial with whole coefficients. It is immutable. */
public final class Polynomial {
    public static final Polynomial ZERO = new Polynomial(new TreeMap<>());
    public static final Polynomial ONE = of(BigInteger.ONE, Monomial.ONE);

    private final NavigableMap<Monomial, BigInteger> terms;
    private int hash;

    private Polynomial(NavigableMap<Monomial, BigInteger> terms) {
        terms.values().removeIf(coefficient -> coefficient.signum() == 0);
        this.terms = terms;
    }

    public static Polynomial of(Map<Monomial, BigInteger> terms) {
        return new Polynomial(new TreeMap<>(terms));
    }

    public static Polynomial of(BigInteger coefficient, Monomial monomial) {
        return of(Map.of(monomial, coefficient));
    }

    public static Polynomial variable(int index) {
        return of(BigInteger.ONE, Monomial.of(index));
    }

    public static Polynomial product(List<Polynomial> factors) {
        return factors.stream().reduce(ONE, Polynomial::times);
    }

    /** The terms whose coefficient is not 0. */
    public NavigableMap<Monomial, BigInteger> terms() {
        return Collections.unmodifiableNavigableMap(terms);
    }

    public boolean isZero() {
        return terms.isEmpty();
    }

    /** Whether some coefficient has this sign. */
    public boolean hasCoefficient(int sign) {
        return terms.values().stream().anyMatch(coefficient -> coefficient.signum() == sign);
    }

    public IntStream variables() {
        return terms.keySet().stream()
                .flatMapToInt(Monomial::variables)
                .distinct()
                .sorted();
    }

    public Polynomial plus(Polynomial other) {
        NavigableMap<Monomial, BigInteger> sum = new TreeMap<>(terms);
        other.terms.forEach((monomial, coefficient) -> sum.merge(monomial, coefficient, BigInteger::add));
        return new Polynomial(sum);
    }

    public Polynomial times(Polynomial other) {
        NavigableMap<Monomial, BigInteger> product = new TreeMap<>();
        terms.forEach((left, a) ->
                other.terms.forEach((right, b) -> product.merge(left.times(right), a.multiply(b), BigInteger::add)));
        return new Polynomial(product);
    }

    public Polynomial times(BigInteger factor) {
        NavigableMap<Monomial, BigInteger> product = new TreeMap<>(terms);
        product.replaceAll((monomial, coefficient) -> coefficient.multiply(factor));
        return new Polynomial(product);
    }

    public Polynomial negate() {
        return times(BigInteger.ONE.negate());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polynomial polynomial
                && hashCode() == polynomial.hashCode()
                && terms.equals(polynomial.terms);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = terms.hashCode();
        }
        return hash;
    }

    @Override
    public String toString() {
        return terms.toString();
    }
}
