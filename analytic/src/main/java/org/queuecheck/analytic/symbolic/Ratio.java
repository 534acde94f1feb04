package org.queuecheck.analytic.symbolic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Monomial;
import org.queuecheck.analytic.certificate.Polynomial;

/**
 * A rational function as a constant times whole powers of polynomials. A sum is divided by the factors of its terms
 * as often as they go into it. That cancels what queueing formulas share, without a greatest common divisor.
 */
public record Ratio(BigFraction constant, Map<Polynomial, Integer> powers) {
    public static final Ratio ZERO = of(BigFraction.ZERO);
    public static final Ratio ONE = of(BigFraction.ONE);

    /** Products of two terms in one multiplication. */
    private static final long MOST_PRODUCTS = 200_000;

    private static final int MOST_BITS = 20_000;

    public Ratio {
        Declined.unless(
                constant.getNumerator().bitLength() + constant.getDenominator().bitLength() <= MOST_BITS,
                "a number is too long");
        Map<Polynomial, Integer> kept = new LinkedHashMap<>(constant.signum() == 0 ? Map.of() : powers);
        kept.values().removeIf(power -> power == 0);
        powers = Collections.unmodifiableMap(kept);
    }

    public static Ratio of(BigFraction constant) {
        return new Ratio(constant, Map.of());
    }

    public static Ratio of(Polynomial polynomial) {
        return factored(polynomial, List.of());
    }

    public boolean isZero() {
        return constant.signum() == 0;
    }

    public IntStream variables() {
        return powers.keySet().stream()
                .flatMapToInt(Polynomial::variables)
                .distinct()
                .sorted();
    }

    /** The power of one variable that stands as a factor. */
    public int orderIn(int variable) {
        return powers.getOrDefault(Polynomial.variable(variable), 0);
    }

    /** The product of the factors that pass the test. */
    public Ratio part(Predicate<Polynomial> wanted) {
        Map<Polynomial, Integer> chosen = new LinkedHashMap<>(powers);
        chosen.keySet().removeIf(wanted.negate());
        return new Ratio(BigFraction.ONE, chosen);
    }

    public Ratio denominator() {
        return part(factor -> powers.getOrDefault(factor, 0) < 0).pow(-1);
    }

    public Ratio negate() {
        return new Ratio(constant.negate(), powers);
    }

    public Ratio pow(int exponent) {
        Declined.unless(exponent >= 0 || !isZero(), "division by zero");
        Map<Polynomial, Integer> raised = new LinkedHashMap<>(powers);
        raised.replaceAll((factor, power) -> power * exponent);
        Declined.unless(raised.values().stream().allMatch(power -> Math.abs(power) <= 1000), "a power is too high");
        return new Ratio(constant.pow(exponent), raised);
    }

    public Ratio times(Ratio other) {
        Map<Polynomial, Integer> product = new LinkedHashMap<>(powers);
        other.powers.forEach((factor, power) -> product.merge(factor, power, Integer::sum));
        return new Ratio(constant.multiply(other.constant), product);
    }

    public Ratio over(Ratio other) {
        return times(other.pow(-1));
    }

    public Ratio minus(Ratio other) {
        return plus(other.negate());
    }

    public Ratio plus(Ratio other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        Ratio common = common(List.of(this, other));
        Set<Polynomial> known = new LinkedHashSet<>(powers.keySet());
        known.addAll(other.powers.keySet());
        return factored(over(common).expanded().plus(other.over(common).expanded()), known)
                .times(common);
    }

    /** A positive multiple of the factors that all share, over a common denominator. Each is a polynomial times it. */
    public static Ratio common(List<Ratio> ratios) {
        List<Ratio> terms = ratios.stream().filter(ratio -> !ratio.isZero()).toList();
        Map<Polynomial, Integer> least = new LinkedHashMap<>();
        BigInteger denominator = BigInteger.ONE;
        for (Ratio term : terms) {
            least.putAll(term.powers);
            BigInteger own = term.constant.getDenominator();
            denominator = denominator.multiply(own).divide(denominator.gcd(own));
        }
        // A term that lacks a factor has it to the power 0.
        terms.forEach(
                term -> least.replaceAll((factor, power) -> Math.min(power, term.powers.getOrDefault(factor, 0))));
        return new Ratio(new BigFraction(BigInteger.ONE, denominator), least);
    }

    /** The constant, and each factor as often as it occurs. This must be a polynomial. */
    public List<Polynomial> factors() {
        if (!constant.isInteger() || powers.values().stream().anyMatch(power -> power < 0)) {
            throw new IllegalStateException("not a polynomial: " + this);
        }
        List<Polynomial> factors = new ArrayList<>(List.of(Polynomial.of(constant.getNumerator(), Monomial.ONE)));
        powers.forEach((factor, power) -> factors.addAll(Collections.nCopies(power, factor)));
        return factors;
    }

    public Polynomial expanded() {
        Polynomial product = Polynomial.ONE;
        for (Polynomial factor : factors()) {
            Declined.unless(
                    (long) product.terms().size() * factor.terms().size() <= MOST_PRODUCTS
                            && !Thread.currentThread().isInterrupted(),
                    "the formula is too large to expand");
            product = product.times(factor);
        }
        return product;
    }

    private static Ratio factored(Polynomial polynomial, Collection<Polynomial> known) {
        if (polynomial.isZero()) {
            return ZERO;
        }
        Map<Polynomial, Integer> powers = new LinkedHashMap<>();
        List<Polynomial> candidates = new ArrayList<>();
        polynomial.terms().firstKey().variables().forEach(variable -> candidates.add(Polynomial.variable(variable)));
        known.stream()
                .filter(factor -> factor.terms().size() > 1)
                .sorted(Comparator.comparingInt(factor -> factor.terms().size()))
                .forEach(candidates::add);
        Polynomial rest = polynomial;
        for (Polynomial candidate : candidates) {
            for (Optional<Polynomial> quotient = quotient(rest, candidate);
                    quotient.isPresent();
                    quotient = quotient(rest, candidate)) {
                rest = quotient.orElseThrow();
                powers.merge(candidate, 1, Integer::sum);
            }
        }
        // Each factor has one form: no common divisor, and a positive term of the lowest degree, as in 1 - rho.
        Monomial lowest = Collections.min(rest.terms().keySet(), Comparator.comparingInt(Monomial::degree));
        BigInteger content = rest.terms().values().stream()
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .multiply(BigInteger.valueOf(
                        rest.terms().getOrDefault(lowest, BigInteger.ONE).signum()));
        Polynomial primitive =
                quotient(rest, Polynomial.of(content, Monomial.ONE)).orElseThrow();
        if (!primitive.equals(Polynomial.ONE)) {
            powers.merge(primitive, 1, Integer::sum);
        }
        return new Ratio(new BigFraction(content), powers);
    }

    /** The quotient, if the division leaves nothing over. */
    private static Optional<Polynomial> quotient(Polynomial dividend, Polynomial divisor) {
        Map.Entry<Monomial, BigInteger> lead = divisor.terms().lastEntry();
        if (!divisor.terms().firstKey().divides(dividend.terms().firstKey())) {
            return Optional.empty();
        }
        NavigableMap<Monomial, BigInteger> rest = new TreeMap<>(dividend.terms());
        Map<Monomial, BigInteger> quotient = new TreeMap<>();
        while (!rest.isEmpty()) {
            Map.Entry<Monomial, BigInteger> top = rest.lastEntry();
            BigInteger[] division = top.getValue().divideAndRemainder(lead.getValue());
            if (!lead.getKey().divides(top.getKey())
                    || division[1].signum() != 0
                    || (long) quotient.size() * divisor.terms().size() > MOST_PRODUCTS) {
                return Optional.empty();
            }
            Monomial shift = top.getKey().over(lead.getKey());
            quotient.put(shift, division[0]);
            for (Map.Entry<Monomial, BigInteger> term : divisor.terms().entrySet()) {
                BigInteger change = term.getValue().multiply(division[0]).negate();
                rest.merge(
                        term.getKey().times(shift), change, (a, b) -> a.add(b).signum() == 0 ? null : a.add(b));
            }
        }
        return Optional.of(Polynomial.of(quotient));
    }
}
