package org.queuecheck.analytic.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.statistics.Statistics;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Hypothesis.Relation;

/** No certificate may be accepted for hypotheses that some point meets. The points are whole, so that ties are common. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class SoundnessTest {
    private static final List<List<Integer>> GRID =
            IntStream.range(0, 25).mapToObj(i -> List.of(i / 5 - 2, i % 5 - 2)).toList();

    private static Arbitrary<Polynomial> polynomials(int leastCoefficient, int mostTerms) {
        Arbitrary<Monomial> monomials = Arbitraries.of(Monomial.of(0), Monomial.of(1))
                .list()
                .ofMaxSize(2)
                .map(variables -> variables.stream().reduce(Monomial.ONE, Monomial::times));
        return Combinators.combine(Arbitraries.integers().between(leastCoefficient, 2), monomials)
                .as((coefficient, monomial) -> Polynomial.of(BigInteger.valueOf(coefficient), monomial))
                .list()
                .ofMinSize(1)
                .ofMaxSize(mostTerms)
                .map(terms -> terms.stream().reduce(Polynomial.ZERO, Polynomial::plus));
    }

    @Provide
    Arbitrary<Polynomial> polynomials() {
        return polynomials(-2, 4);
    }

    private static long at(Polynomial polynomial, List<Integer> point) {
        return polynomial.terms().entrySet().stream()
                .mapToLong(term -> term.getValue().longValueExact()
                        * (long) Math.pow(point.get(0), term.getKey().exponent(0))
                        * (long) Math.pow(point.get(1), term.getKey().exponent(1)))
                .sum();
    }

    private static boolean isMet(Hypothesis hypothesis, List<Integer> point) {
        long value = hypothesis.products().stream()
                .mapToLong(factors ->
                        factors.stream().mapToLong(factor -> at(factor, point)).reduce(1, Math::multiplyExact))
                .sum();
        return switch (hypothesis.relation()) {
            case POSITIVE -> value > 0;
            case NOT_NEGATIVE -> value >= 0;
            case NOT_ZERO -> value != 0;
        };
    }

    private static boolean isMet(Problem problem, List<Integer> point) {
        return IntStream.range(0, 2)
                        .allMatch(i -> point.get(i) >= 0 || problem.signed().contains(i))
                && problem.positive().stream()
                        .allMatch(sets ->
                                sets.stream().anyMatch(set -> set.stream().allMatch(i -> point.get(i) > 0)))
                && problem.hypotheses().stream().allMatch(hypothesis -> isMet(hypothesis, point));
    }

    private static void assertSound(Problem problem, Certificate certificate) {
        boolean accepted = Checker.accepts(problem, certificate);
        Statistics.collect(accepted);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 2));
        if (accepted) {
            assertThat(GRID).noneMatch(point -> isMet(problem, point));
        }
    }

    @Property(tries = 200, seed = "1")
    void polynomialsAddAndMultiplyAsTheirValuesDo(
            @ForAll("polynomials") Polynomial p, @ForAll("polynomials") Polynomial q) {
        for (List<Integer> point : GRID) {
            assertThat(at(p.plus(q.negate()), point)).isEqualTo(at(p, point) - at(q, point));
            assertThat(at(p.times(q), point)).isEqualTo(at(p, point) * at(q, point));
        }
        assertThat(p.plus(q).times(p.plus(q.negate())))
                .isEqualTo(p.times(p).plus(q.times(q).negate()));
        assertThat(p.plus(p.negate()).isZero()).isTrue();
    }

    @Provide
    Arbitrary<Hypothesis> hypotheses() {
        return Combinators.combine(
                        polynomials(-2, 2)
                                .list()
                                .ofMinSize(1)
                                .ofMaxSize(2)
                                .list()
                                .ofMinSize(1)
                                .ofMaxSize(2),
                        Arbitraries.of(Relation.class))
                .as(Hypothesis::new);
    }

    @Provide
    Arbitrary<Certificate.Term> terms() {
        return Combinators.combine(
                        Arbitraries.oneOf(polynomials(0, 2), polynomials(-1, 1)),
                        Arbitraries.oneOf(Arbitraries.just(Polynomial.ONE), polynomials(-1, 2)),
                        Arbitraries.just(0).list().ofMaxSize(2))
                .as(Certificate.Term::new);
    }

    @Provide
    Arbitrary<Polynomial> shortfalls() {
        return Arbitraries.oneOf(Arbitraries.just(Polynomial.ZERO), polynomials(0, 2), polynomials(-1, 2));
    }

    @Provide
    Arbitrary<List<List<Set<Integer>>>> positives() {
        return Arbitraries.of(0, 1)
                .set()
                .ofMinSize(1)
                .list()
                .ofMinSize(1)
                .ofMaxSize(2)
                .list()
                .ofMaxSize(2);
    }

    /** The second hypothesis is made to cancel the term, so that only the signs and the strictness are in doubt. */
    @Property(tries = 3000, seed = "1")
    void anAcceptedCombinationLeavesNoPoint(
            @ForAll("hypotheses") Hypothesis first,
            @ForAll("terms") Certificate.Term term,
            @ForAll("shortfalls") Polynomial shortfall,
            @ForAll Relation relation,
            @ForAll @Size(max = 2) Set<@IntRange(max = 1) Integer> signed,
            @ForAll("positives") List<List<Set<Integer>>> positive) {
        List<Polynomial> factors =
                new ArrayList<>(List.of(Polynomial.ONE.negate(), term.multiplier(), term.root(), term.root()));
        term.hypotheses().forEach(unused -> factors.add(first.expanded()));
        Hypothesis second = new Hypothesis(List.of(factors, List.of(shortfall.negate())), relation);

        assertSound(
                new Problem(List.of(first, second), signed, positive, List.of(), Map.of()),
                new Certificate.Combination(
                        List.of(term, new Certificate.Term(Polynomial.ONE, Polynomial.ONE, List.of(1)))));
    }

    @Property(tries = 500, seed = "1")
    void anAcceptedIdentityLeavesNoPoint(
            @ForAll("polynomials") Polynomial p,
            @ForAll("polynomials") Polynomial q,
            @ForAll("shortfalls") Polynomial damage,
            @ForAll Relation relation) {
        Hypothesis hypothesis = new Hypothesis(
                List.of(List.of(p, q), List.of(p.times(q).negate().plus(damage))), relation);
        assertSound(
                new Problem(List.of(hypothesis), Set.of(0, 1), List.of(), List.of(), Map.of()),
                new Certificate.Identity(0));
    }

    /** A cut may lie outside its box. */
    @Provide
    Arbitrary<Certificate.Bisection> bisections() {
        Arbitrary<Certificate.Bisection> leaves = Arbitraries.of(0, 1).map(Certificate.Fails::new);
        return Arbitraries.recursive(
                () -> leaves,
                parts -> Combinators.combine(
                                Arbitraries.of(0, 1),
                                Arbitraries.integers().between(-3, 3).map(BigFraction::new),
                                parts,
                                parts)
                        .as(Certificate.Split::new),
                0,
                2);
    }

    @Property(tries = 2000, seed = "1")
    void anAcceptedCoverLeavesNoPoint(
            @ForAll("hypotheses") Hypothesis first,
            @ForAll("hypotheses") Hypothesis second,
            @ForAll("bisections") Certificate.Bisection bisection) {
        Box.Side side = new Box.Side(new BigFraction(-2), new BigFraction(2));
        Box whole = new Box(List.of(side, side));
        Map<Box, Map<Integer, Bounds>> enclosures = new HashMap<>();
        enclose(whole, bisection, enclosures);
        assertSound(
                new Problem(List.of(first, second), Set.of(0, 1), List.of(), List.of(whole), enclosures),
                new Certificate.Cover(List.of(bisection)));
    }

    /** The variables are the coordinates themselves. */
    private static void enclose(Box box, Certificate.Bisection bisection, Map<Box, Map<Integer, Bounds>> enclosures) {
        enclosures.put(
                box, Map.of(0, bounds(box.sides().get(0)), 1, bounds(box.sides().get(1))));
        if (bisection instanceof Certificate.Split split) {
            enclose(box.below(split.coordinate(), split.at()), split.below(), enclosures);
            enclose(box.above(split.coordinate(), split.at()), split.above(), enclosures);
        }
    }

    private static Bounds bounds(Box.Side side) {
        return new Bounds(
                BigDecimal.valueOf(side.from().intValue()),
                BigDecimal.valueOf(side.to().intValue()));
    }
}
