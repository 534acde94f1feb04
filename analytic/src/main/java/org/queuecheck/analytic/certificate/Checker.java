package org.queuecheck.analytic.certificate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Hypothesis.Relation;

/** Verifies a certificate in exact arithmetic. It searches for nothing, and owes nothing to the code that does. */
public final class Checker {
    private Checker() {}

    /** Whether the certificate shows that the problem's hypotheses contradict each other. */
    public static boolean accepts(Problem problem, Certificate certificate) {
        if (certificate instanceof Certificate.Identity identity) {
            int index = identity.hypothesis();
            return has(problem, index)
                    && problem.hypotheses().get(index).relation() != Relation.NOT_NEGATIVE
                    && problem.hypotheses().get(index).expanded().isZero();
        }
        if (certificate instanceof Certificate.Combination combination) {
            return accepts(problem, combination);
        }
        List<Certificate.Bisection> boxes = ((Certificate.Cover) certificate).boxes();
        return !boxes.isEmpty()
                && boxes.size() == problem.region().size()
                && IntStream.range(0, boxes.size())
                        .allMatch(i -> covers(problem, problem.region().get(i), boxes.get(i)));
    }

    private static boolean has(Problem problem, int hypothesis) {
        return hypothesis >= 0 && hypothesis < problem.hypotheses().size();
    }

    private static boolean accepts(Problem problem, Certificate.Combination combination) {
        // Wherever one of these monomials is positive, the sum and its sign by coefficients differ strictly.
        List<Monomial> strict = new ArrayList<>();
        for (Certificate.Term term : combination.terms()) {
            if (!isNeverNegative(problem, term.multiplier())
                    || !term.hypotheses().stream().allMatch(index -> has(problem, index))
                    || relations(problem, term).anyMatch(Relation.NOT_ZERO::equals)) {
                return false;
            }
            if (term.root().equals(Polynomial.ONE) && relations(problem, term).allMatch(Relation.POSITIVE::equals)) {
                strict.addAll(term.multiplier().terms().keySet());
            }
        }
        Polynomial shortfall = sum(problem, combination).negate();
        strict.addAll(shortfall.terms().keySet());
        return isNeverNegative(problem, shortfall) && someIsPositive(strict, problem.positive());
    }

    private static Stream<Relation> relations(Problem problem, Certificate.Term term) {
        return term.hypotheses().stream().map(problem.hypotheses()::get).map(Hypothesis::relation);
    }

    public static Polynomial sum(Problem problem, Certificate.Combination combination) {
        return combination.terms().stream()
                .map(term -> term.hypotheses().stream()
                        .map(index -> problem.hypotheses().get(index).expanded())
                        .reduce(term.multiplier().times(term.root()).times(term.root()), Polynomial::times))
                .reduce(Polynomial.ZERO, Polynomial::plus);
    }

    private static boolean isNeverNegative(Problem problem, Polynomial polynomial) {
        return !polynomial.hasCoefficient(-1)
                && polynomial.terms().keySet().stream()
                        .allMatch(monomial ->
                                problem.signed().stream().allMatch(variable -> monomial.exponent(variable) % 2 == 0));
    }

    /** Whether one of the monomials is positive, whichever set of each list is the positive one. */
    public static boolean someIsPositive(Collection<Monomial> monomials, List<List<Set<Integer>>> positive) {
        return choices(monomials, positive).stream()
                .allMatch(choice -> monomials.stream()
                        .anyMatch(monomial -> monomial.variables().allMatch(choice::contains)));
    }

    /** The union of one set from each list that the monomials touch, in every way. */
    public static List<Set<Integer>> choices(Collection<Monomial> monomials, List<List<Set<Integer>>> positive) {
        Set<Integer> used = new HashSet<>();
        monomials.forEach(monomial -> monomial.variables().forEach(used::add));
        List<Set<Integer>> choices = List.of(Set.of());
        for (List<Set<Integer>> sets : positive) {
            if (sets.stream().flatMap(Set::stream).anyMatch(used::contains)) {
                choices = choices.stream()
                        .flatMap(choice -> sets.stream()
                                .map(set -> Stream.concat(choice.stream(), set.stream())
                                        .collect(Collectors.toUnmodifiableSet())))
                        .toList();
            }
        }
        return choices;
    }

    /** The two halves hold every point of the box, wherever the cut lies. */
    private static boolean covers(Problem problem, Box box, Certificate.Bisection bisection) {
        if (bisection instanceof Certificate.Split split) {
            return split.coordinate() >= 0
                    && split.coordinate() < box.sides().size()
                    && covers(problem, box.below(split.coordinate(), split.at()), split.below())
                    && covers(problem, box.above(split.coordinate(), split.at()), split.above());
        }
        int index = ((Certificate.Fails) bisection).hypothesis();
        Map<Integer, Bounds> known = problem.enclosures().get(box);
        return known != null
                && has(problem, index)
                && fails(problem.hypotheses().get(index), known);
    }

    /** Whether the hypothesis is false for all values of the variables within these bounds. */
    public static boolean fails(Hypothesis hypothesis, Map<Integer, Bounds> known) {
        Bounds sum = Bounds.of(BigDecimal.ZERO);
        for (List<Polynomial> factors : hypothesis.products()) {
            Bounds product = Bounds.of(BigDecimal.ONE);
            for (Polynomial factor : factors) {
                if (!factor.variables().allMatch(known::containsKey)) {
                    return false;
                }
                product = product.times(bounds(factor, known));
            }
            sum = sum.plus(product);
        }
        return switch (hypothesis.relation()) {
            case POSITIVE -> sum.high().signum() <= 0;
            case NOT_NEGATIVE -> sum.high().signum() < 0;
            case NOT_ZERO -> sum.low().signum() == 0 && sum.high().signum() == 0;
        };
    }

    private static Bounds bounds(Polynomial polynomial, Map<Integer, Bounds> known) {
        Bounds sum = Bounds.of(BigDecimal.ZERO);
        for (Map.Entry<Monomial, BigInteger> term : polynomial.terms().entrySet()) {
            Bounds product = Bounds.of(BigDecimal.ONE);
            for (Map.Entry<Integer, Bounds> variable : known.entrySet()) {
                for (int i = term.getKey().exponent(variable.getKey()); i > 0; i--) {
                    product = product.times(variable.getValue());
                }
            }
            sum = sum.plus(product.times(Bounds.of(new BigDecimal(term.getValue()))));
        }
        return sum;
    }
}
