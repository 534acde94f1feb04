package org.queuecheck.analytic.ball;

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
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.Answer;
import org.queuecheck.model.text.Rationals;

/** Arithmetic on balls must hold the result of exact arithmetic on any of their points. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class ArithmeticTest {
    enum Operation {
        PLUS,
        MINUS,
        TIMES,
        OVER,
        MAX,
        MIN,
        DISTANCE;

        Real of(Real a, Real b) {
            return switch (this) {
                case PLUS -> a.plus(b);
                case MINUS -> a.minus(b);
                case TIMES -> a.times(b);
                case OVER -> a.over(b);
                case MAX -> a.max(b);
                case MIN -> a.min(b);
                case DISTANCE -> a.minus(b).abs();
            };
        }

        BigFraction of(BigFraction a, BigFraction b) {
            return switch (this) {
                case PLUS -> a.add(b);
                case MINUS -> a.subtract(b);
                case TIMES -> a.multiply(b);
                case OVER -> a.divide(b);
                case MAX -> Rationals.max(a, b);
                case MIN -> Rationals.min(a, b);
                case DISTANCE -> a.subtract(b).abs();
            };
        }
    }

    record Step(Operation operation, Ball operand) {}

    @Provide
    Arbitrary<Ball> balls() {
        return Ball.around(Arbitraries.oneOf(Ball.signed(-1, 1), Ball.signed(-170, 170), Ball.nearWhole(-1, 1)));
    }

    @Provide
    Arbitrary<List<Step>> chains() {
        return Combinators.combine(Arbitraries.of(Operation.class), balls())
                .as(Step::new)
                .filter(step ->
                        step.operation != Operation.OVER || step.operand.point().signum() != 0)
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    private static void assertHolds(Real ball, BigFraction truth) {
        if (ball.isExact()) {
            assertThat(ball.toFraction()).isEqualTo(truth);
            return;
        }
        Ball.assertHolds(ball, Rationals.toDecimal(truth, new MathContext(200)));
        // The rational part can know more than the decimal centre shows, and this uncovers it.
        assertThat(ball.minus(Real.of(truth, ball.digits())).sign()).isZero();
    }

    @Property(tries = 1000, seed = "1")
    void aChainOfOperationsHoldsTheExactResult(@ForAll("balls") Ball first, @ForAll("chains") List<Step> steps) {
        Real ball = first.real();
        BigFraction truth = first.fraction();
        for (Step step : steps) {
            ball = step.operation.of(ball, step.operand.real());
            truth = step.operation.of(truth, step.operand.fraction());
            assertHolds(ball, truth);
        }
    }

    @Property(tries = 150, seed = "1")
    void aWholePowerHoldsTheExactResult(@ForAll("balls") Ball base, @ForAll @IntRange(min = -9, max = 9) int power) {
        Assume.that(base.point().signum() != 0);
        assertHolds(Elementary.pow(base.real(), power), base.fraction().pow(power));
    }

    @Property(tries = 200, seed = "1")
    void anAnswerAndTheRadiusCoverTheBall(@ForAll("balls") Ball ball) {
        Answer.Bounded answer = (Answer.Bounded) ball.real().toAnswer();
        assertThat(ball.point().subtract(new BigDecimal(answer.value())).abs())
                .isLessThanOrEqualTo(new BigDecimal(answer.error()));
        assertThat(ball.real().radius().centre()).isGreaterThanOrEqualTo(ball.radius());
    }

    @Provide
    Arbitrary<Ball> narrow() {
        return Ball.around(Ball.signed(-170, 170), Ball.positive(-100, -3));
    }

    /** Relative radii add, to first order; the rest is the rounding of the operands and the result. */
    @Property(tries = 300, seed = "1")
    void aProductOrQuotientIsNoWiderThanItsOperandsMakeIt(@ForAll("narrow") Ball a, @ForAll("narrow") Ball b) {
        double needed = Math.abs(a.radius().doubleValue() / a.centre().doubleValue())
                + Math.abs(b.radius().doubleValue() / b.centre().doubleValue());
        double rounding = Math.pow(10, 2 - Math.min(a.digits(), b.digits()));
        for (Real result : List.of(a.real().times(b.real()), a.real().over(b.real()))) {
            assertThat(Math.pow(10, result.logRadius() - result.logMagnitude()))
                    .isLessThanOrEqualTo(1.01 * needed + rounding);
        }
    }
}
