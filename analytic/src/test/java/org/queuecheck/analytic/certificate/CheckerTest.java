package org.queuecheck.analytic.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class CheckerTest {
    private static final Polynomial A = Polynomial.variable(0);
    private static final Polynomial B = Polynomial.variable(1);

    private static Polynomial number(long value) {
        return Polynomial.ONE.times(BigInteger.valueOf(value));
    }

    private static Hypothesis is(Hypothesis.Relation relation, Polynomial polynomial) {
        return new Hypothesis(List.of(List.of(polynomial)), relation);
    }

    private static Certificate.Term term(Polynomial multiplier, Integer... hypotheses) {
        return new Certificate.Term(multiplier, Polynomial.ONE, List.of(hypotheses));
    }

    private static Problem problem(Set<Integer> signed, List<List<Set<Integer>>> positive, Hypothesis... hypotheses) {
        return new Problem(List.of(hypotheses), signed, positive, List.of(), Map.of());
    }

    /** a^2 > b^2 and b >= a, which (a + b) times the second refutes. */
    private static Problem squares(Hypothesis.Relation first, Set<Integer> signed) {
        return problem(
                signed,
                List.of(),
                is(first, A.times(A).plus(B.times(B).negate())),
                is(Hypothesis.Relation.NOT_NEGATIVE, B.plus(A.negate())));
    }

    private static final Certificate.Combination OF_SQUARES =
            new Certificate.Combination(List.of(term(Polynomial.ONE, 0), term(A.plus(B), 1)));

    @Test
    void acceptsACombinationOnlyWhereItsPremisesHold() {
        assertThat(Checker.accepts(squares(Hypothesis.Relation.POSITIVE, Set.of()), OF_SQUARES))
                .isTrue();
        assertThat(Checker.accepts(squares(Hypothesis.Relation.NOT_NEGATIVE, Set.of()), OF_SQUARES))
                .as("a = b meets both")
                .isFalse();
        assertThat(Checker.accepts(squares(Hypothesis.Relation.POSITIVE, Set.of(0)), OF_SQUARES))
                .as("a = -2 and b = 1 meet both")
                .isFalse();
        assertThat(Checker.accepts(squares(Hypothesis.Relation.NOT_ZERO, Set.of()), OF_SQUARES))
                .isFalse();
    }

    @Property(tries = 200, seed = "1")
    void rejectsADamagedCombination(@ForAll("weights") List<Integer> w) {
        Certificate damaged = new Certificate.Combination(List.of(
                term(number(w.get(0)), 0), term(A.times(number(w.get(1))).plus(B.times(number(w.get(2)))), 1)));
        // The sum is (w0 - w1) a^2 + (w1 - w2) a b + (w2 - w0) b^2.
        assertThat(Checker.accepts(squares(Hypothesis.Relation.POSITIVE, Set.of()), damaged))
                .isEqualTo(w.get(0) > 0 && Set.copyOf(w).size() == 1);
    }

    @Provide
    Arbitrary<List<Integer>> weights() {
        return Arbitraries.integers().between(-1, 2).list().ofSize(3);
    }

    @Test
    void aWeakHypothesisNeedsAPositiveTermInEveryCase() {
        Hypothesis noMore = is(Hypothesis.Relation.NOT_NEGATIVE, A.negate());
        Certificate alone = new Certificate.Combination(List.of(term(Polynomial.ONE, 0)));
        assertThat(Checker.accepts(problem(Set.of(), List.of(List.of(Set.of(0))), noMore), alone))
                .isTrue();
        assertThat(Checker.accepts(problem(Set.of(), List.of(List.of(Set.of(0), Set.of(1))), noMore), alone))
                .isFalse();
        assertThat(Checker.accepts(problem(Set.of(), List.of(), noMore), new Certificate.Combination(List.of())))
                .isFalse();
        assertThat(Checker.accepts(
                        problem(Set.of(), List.of(), noMore), new Certificate.Combination(List.of(term(A, 1)))))
                .isFalse();
    }

    @Test
    void anIdentityMustCancelWholly() {
        Function<Polynomial, Problem> differs = last -> problem(
                Set.of(0, 1),
                List.of(),
                new Hypothesis(
                        List.of(List.of(A.plus(B), A.plus(B.negate())), List.of(B, B), List.of(number(-1), A, last)),
                        Hypothesis.Relation.NOT_ZERO));
        assertThat(Checker.accepts(differs.apply(A), new Certificate.Identity(0)))
                .isTrue();
        assertThat(Checker.accepts(differs.apply(B), new Certificate.Identity(0)))
                .isFalse();
    }

    @Test
    void rejectsACoverWithAGapOrABoxThatIsTooWide() {
        // With b = 1 - a, the hypothesis is that a b exceeds 0.6.
        Box whole = new Box(List.of(new Box.Side(BigFraction.ZERO, BigFraction.ONE)));
        BigFraction half = BigFraction.ONE_HALF;
        Bounds lower = new Bounds(BigDecimal.ZERO, new BigDecimal("0.5"));
        Bounds upper = new Bounds(new BigDecimal("0.5"), BigDecimal.ONE);
        Bounds all = new Bounds(BigDecimal.ZERO, BigDecimal.ONE);
        Problem problem = new Problem(
                List.of(is(
                        Hypothesis.Relation.POSITIVE,
                        A.times(B).times(number(5)).plus(number(-3)))),
                Set.of(),
                List.of(),
                List.of(whole),
                Map.of(
                        whole,
                        Map.of(0, all, 1, all),
                        whole.below(0, half),
                        Map.of(0, lower, 1, upper),
                        whole.above(0, half),
                        Map.of(0, upper, 1, lower)));
        Certificate.Fails fails = new Certificate.Fails(0);
        Predicate<Certificate.Bisection> accepts =
                tree -> Checker.accepts(problem, new Certificate.Cover(List.of(tree)));
        assertThat(accepts)
                .accepts(new Certificate.Split(0, half, fails, fails))
                .rejects(
                        fails,
                        new Certificate.Split(0, BigFraction.ONE_THIRD, fails, fails),
                        new Certificate.Split(1, half, fails, fails),
                        new Certificate.Split(0, half, fails, new Certificate.Fails(1)));
        assertThat(Checker.accepts(problem, new Certificate.Cover(List.of()))).isFalse();
    }
}
