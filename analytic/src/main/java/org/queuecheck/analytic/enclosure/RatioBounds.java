package org.queuecheck.analytic.enclosure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.symbolic.Ratio;

/** A rational function, laid out to be bounded many times. */
public final class RatioBounds {
    /** A variable is listed as often as it is a factor. The array is not shared, and is quicker than a list. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Term(Interval coefficient, int[] variables) {}

    private record Factor(List<Term> terms, int power) {}

    private final Interval constant;
    private final List<Factor> factors = new ArrayList<>();
    private final int[] variables;

    public RatioBounds(Ratio ratio) {
        constant = Interval.of(ratio.constant());
        ratio.powers().forEach((factor, power) -> factors.add(factor(factor, power)));
        variables = ratio.variables().toArray();
    }

    /** Of the hypothesis's polynomial, which must be one product. */
    public RatioBounds(Hypothesis hypothesis) {
        List<Polynomial> product = hypothesis.products().get(0);
        constant = Interval.ONE;
        product.forEach(factor -> factors.add(factor(factor, 1)));
        variables =
                product.stream().flatMapToInt(Polynomial::variables).distinct().toArray();
    }

    private static Factor factor(Polynomial polynomial, int power) {
        List<Term> terms = new ArrayList<>();
        polynomial.terms().forEach((monomial, coefficient) -> {
            IntStream repeated = monomial.variables()
                    .flatMap(variable -> IntStream.generate(() -> variable).limit(monomial.exponent(variable)));
            terms.add(new Term(Interval.of(new BigFraction(coefficient)), repeated.toArray()));
        });
        return new Factor(terms, power);
    }

    public IntStream variables() {
        return IntStream.of(variables);
    }

    /** The number of terms, as a measure of the work. */
    public int size() {
        return factors.stream().mapToInt(factor -> factor.terms.size()).sum();
    }

    /** {@code values} must bound each variable. */
    public Interval at(IntFunction<Interval> values) {
        Interval product = constant;
        for (Factor factor : factors) {
            Interval sum = Interval.ZERO;
            for (Term term : factor.terms) {
                Interval value = Interval.ONE;
                for (int variable : term.variables) {
                    value = value.times(values.apply(variable));
                }
                sum = sum.plus(value.times(term.coefficient));
            }
            product = product.times(sum.pow(factor.power));
        }
        return product;
    }

    /** The same for Taylor series. */
    Jet series(IntFunction<Jet> values) {
        Jet product = Jet.constant(constant);
        for (Factor factor : factors) {
            Jet sum = Jet.constant(Interval.ZERO);
            for (Term term : factor.terms) {
                Jet value = Jet.constant(term.coefficient);
                for (int variable : term.variables) {
                    value = value.times(values.apply(variable));
                }
                sum = sum.plus(value);
            }
            product = product.times(sum.pow(factor.power));
        }
        return product;
    }
}
