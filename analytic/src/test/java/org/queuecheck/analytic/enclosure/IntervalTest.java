package org.queuecheck.analytic.enclosure;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.RandomFormulas;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.certificate.Bounds;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Rationals;

/** Intervals and jets must hold the exact result at each of their points, also where doubles overflow or underflow. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class IntervalTest {
    private static final MathContext PRECISE = new MathContext(60);

    record Sample(Interval interval, double point) {
        BigDecimal exact() {
            return new BigDecimal(point);
        }
    }

    @Provide
    Arbitrary<Double> numbers() {
        Arbitrary<Integer> exponents = Arbitraries.oneOf(
                Arbitraries.integers().between(-56, -48), Arbitraries.integers().between(-1126, 970));
        Arbitrary<Double> sizes = Combinators.combine(Arbitraries.longs().between(1L << 52, (1L << 53) - 1), exponents)
                .as((digits, exponent) -> Math.scalb((double) digits, exponent));
        return Arbitraries.oneOf(sizes, sizes.map(size -> -size), Arbitraries.of(0.0, 1.0, -1.0, Double.MAX_VALUE));
    }

    /** The point is often an end, and the other end may be infinite. */
    @Provide
    Arbitrary<Sample> samples() {
        Arbitrary<Double> ends = Arbitraries.oneOf(
                numbers(), numbers(), Arbitraries.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        return Combinators.combine(numbers(), ends.list().ofMaxSize(2))
                .as((point, others) -> new Sample(
                        new Interval(
                                others.stream().reduce(point, Math::min),
                                others.stream().reduce(point, Math::max)),
                        point));
    }

    private static void assertHolds(Interval interval, BigDecimal truth) {
        assertThat(interval)
                .as("bounds on %s", truth.round(MathContext.DECIMAL128))
                .matches(it -> it.low() == Double.NEGATIVE_INFINITY || new BigDecimal(it.low()).compareTo(truth) <= 0)
                .matches(
                        it -> it.high() == Double.POSITIVE_INFINITY || new BigDecimal(it.high()).compareTo(truth) >= 0);
    }

    @Property(tries = 1500, seed = "1")
    void arithmetic(@ForAll("samples") Sample a, @ForAll("samples") Sample b) {
        assertHolds(a.interval.plus(b.interval), a.exact().add(b.exact()));
        assertHolds(a.interval.minus(b.interval), a.exact().subtract(b.exact()));
        assertHolds(a.interval.times(b.interval), a.exact().multiply(b.exact()));
        assertHolds(a.interval.abs(), a.exact().abs());
    }

    @Property(tries = 500, seed = "1")
    void powers(@ForAll("samples") Sample a, @ForAll @IntRange(min = -3, max = 5) int power) {
        Assume.that(a.point != 0 || power > 0);
        assertHolds(a.interval.pow(power), a.exact().pow(power, new MathContext(800)));
    }

    @Property(tries = 100, seed = "1")
    void functions(@ForAll("samples") Sample a) {
        Apfloat point = new Apfloat(a.exact(), 60);
        if (a.point > 0) {
            assertHolds(a.interval.sqrt(), a.exact().sqrt(PRECISE));
            assertHolds(a.interval.log(), new BigDecimal(ApfloatMath.log(point).toString()));
        }
        if (Math.abs(a.point) < 2000) {
            assertHolds(a.interval.exp(), new BigDecimal(ApfloatMath.exp(point).toString()));
        }
    }

    @Property(tries = 300, seed = "1")
    void aRationalOrABallLiesInItsInterval(@ForAll("numbers") double a, @ForAll("numbers") double b) {
        Assume.that(b != 0);
        BigDecimal quotient = new BigDecimal(a).divide(new BigDecimal(b), new MathContext(800));
        BigFraction exact = Rationals.of(new BigDecimal(a)).divide(Rationals.of(new BigDecimal(b)));
        assertHolds(Interval.of(exact), quotient);
        assertHolds(Interval.of(Real.within(a, 0, 20).over(Real.within(b, 0, 20))), quotient);
    }

    @Property(tries = 500, seed = "1")
    void decimalBoundsAndABallHoldTheInterval(@ForAll("samples") Sample a) {
        Assume.that(a.interval.isFinite() && Double.isFinite(a.interval.width()));
        Bounds bounds = a.interval.bounds(2);
        assertThat(a.exact()).isBetween(bounds.low(), bounds.high());
        if (Math.abs(a.point) > 2 * Double.MIN_NORMAL) {
            assertHolds(Interval.of(a.interval.toReal()), a.exact());
        }
    }

    @Provide
    Arbitrary<String> formulas() {
        return RandomFormulas.of(
                3, List.of("x", "x", "x - 1", "2", "-1/3"), "exp(A)", "log(A)", "A^(2/3)", "(1 + A^2)^B", "A^0");
    }

    /** Coefficient k is the k-th forward difference over k! h^k, to within a multiple of the tiny step h. */
    @Property(tries = 200, seed = "1")
    void aJetHoldsTheTaylorCoefficientsAtEachPoint(
            @ForAll("formulas") String text,
            @ForAll @IntRange(min = -20, max = 40) int place,
            @ForAll @IntRange(min = 0, max = 12) int narrowness,
            @ForAll boolean atTheLowerEnd) {
        int order = 4;
        Formula formula = Formula.parse(text);
        Evaluator evaluator = Evaluator.plain(200);
        BigFraction x = new BigFraction(2 * place + 1, 22);
        BigFraction width = new BigFraction(10).pow(-narrowness);
        Interval range = Interval.of(x).hull(Interval.of(atTheLowerEnd ? x.add(width) : x.subtract(width)));
        BigFraction step = new BigFraction(10).pow(-35);
        Real[] differences = new Real[order + 1];
        try {
            for (int i = 0; i <= order; i++) {
                differences[i] = evaluator
                        .with("x", evaluator.of(x.add(step.multiply(i))))
                        .value(formula);
            }
        } catch (Undefined none) {
            Assume.that(false);
        }
        Assume.that(differences[0].logMagnitude() < 6);

        Jet jet = Jet.compile(formula, Formula.name("x"), constant -> Interval.of(evaluator.value(constant)))
                .apply(Jet.variable(range, order));

        for (int k = 0; k <= order; k++) {
            Interval truth = Interval.of(differences[0].widened(-20));
            assertThat(jet.term(k))
                    .as("term %d is in %s", k, truth)
                    .matches(term -> term.low() <= truth.high() && truth.low() <= term.high());
            for (int i = 0; i < order - k; i++) {
                differences[i] = differences[i + 1].minus(differences[i]).over(evaluator.of(step.multiply(k + 1)));
            }
        }
    }
}
