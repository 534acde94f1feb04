package org.queuecheck.model.size;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentsTest {
    /** Of either sign, with magnitudes from 1e-18 to 1000. */
    private static DoubleStream arguments() {
        SplittableRandom random = new SplittableRandom(1);
        return random.doubles(200_000, -18, 3).map(log -> StrictMath.pow(10, log) * (random.nextBoolean() ? 1 : -1));
    }

    private static double worstUlps(DoubleStream arguments, DoubleUnaryOperator own, DoubleUnaryOperator strict) {
        return arguments
                .map(x -> own.applyAsDouble(x) == strict.applyAsDouble(x)
                        ? 0
                        : Math.abs(own.applyAsDouble(x) - strict.applyAsDouble(x)) / Math.ulp(strict.applyAsDouble(x)))
                .max()
                .orElseThrow();
    }

    @Test
    void meetsStrictMath() {
        assertThat(worstUlps(arguments(), Exponents::exp, StrictMath::exp)).isLessThanOrEqualTo(2);
        assertThat(worstUlps(arguments().map(StrictMath::exp), Exponents::log, StrictMath::log))
                .isLessThanOrEqualTo(2);
        // Here each side has the errors of two functions.
        assertThat(worstUlps(
                        arguments(),
                        Exponents::logOfOnePlusSmaller,
                        x -> StrictMath.log1p(StrictMath.exp(-Math.abs(x)))))
                .isLessThanOrEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, -745, Double.MIN_VALUE})
    void meetsStrictMathAtTheEdges(double x) {
        assertThat(Double.valueOf(Exponents.exp(x))).isEqualTo(Double.valueOf(StrictMath.exp(x)));
        assertThat(Double.valueOf(Exponents.log(x))).isEqualTo(Double.valueOf(StrictMath.log(x)));
    }
}
