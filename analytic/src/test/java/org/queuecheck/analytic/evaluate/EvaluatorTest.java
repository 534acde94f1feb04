package org.queuecheck.analytic.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.Sizes;

class EvaluatorTest {
    private static Real value(String size, String formula) {
        return Evaluator.about(new Law(Sizes.parse(size), 40), new Budget(200_000))
                .with("rho", Real.of(BigFraction.ONE_HALF, 40))
                .with("x", Real.of(new BigFraction(3, 2), 40))
                .value(Definitions.expand(Formula.parse(formula)));
    }

    private static void assertSame(String size, String formula, String expected) {
        Real miss = value(size, "(" + formula + ") - (" + expected + ")");
        assertThat(miss.sign()).as("%s - (%s) = %s", formula, expected, miss).isZero();
        assertThat(miss.logRadius())
                .as("%s - (%s) = %s", formula, expected, miss)
                .isLessThan(-12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "integral(log(t), t, 0, 1) | -1",
                "integral(exp(-t^2), t, -inf, inf) | sqrt(pi)",
                "integral(t^-1.01, t, 1, inf) | 100",
                "integral(abs(t - 1/3), t, 1, 0) | -5/18",
                "integral(min(t, x) * pdf(t), t, 0, inf) | 1 - exp(-x)",
                "integral(t * pdf(t + x), t, 0, inf) | exp(-x)",
                "sum(k * rho^k, k, 0, inf) | 2",
                "sum(0.99^k, k, 0, inf) | 100",
                "sum(1 / k^2, k, 1, inf) | pi^2 / 6",
                "sum(k, k, 1, 100) | 5050",
                "integral(floor(t) * pdf(t), t, 0, inf) | 1 / (exp(1) - 1)",
                "integral(if(t < 0.3 or t > x, t, 0), t, 0, 2) | 0.92",
                "floor(-x) | -2",
                "diff(tail(x), x) | -exp(-x)",
                "diff(1 / (1 - rho), rho) | 4",
                "sum(2^(-k) + max(0, 1 - abs(k - 700)), k, 0, inf) | 3",
                "sum(2^(-k) + exp(-200 * x) * (200 * x)^k / gamma(k + 1), k, 0, inf) | 3",
                "integral(exp(-t) + exp(-(t - 1000)^2), t, 0, inf) | 1 + sqrt(pi)",
                "integral(1 + exp(-10^8 * (t - 0.37)^2), t, 0, 1) | 1 + sqrt(pi) / 10^4",
                "integral(1 + 2 * t * exp(-10^10 * (t^2 - 0.3)^2), t, 0, 1) | 1 + sqrt(pi) / 10^5",
                "integral(exp(-t) + exp(-t / 10^50) / 10^50, t, 0, inf) | 2",
                "limit((1 + 1/x)^x, x, inf) | exp(1)",
                "limit(x / (x + 10^60), x, inf) | 1",
                "limit(1 / (1 + x * 10^60), x, 0) | 1",
                "limit((1 - rho^2) / (1 - rho), rho, 1) | 2",
                "polylog(2, rho) | pi^2 / 12 - log(2)^2 / 2"
            })
    void meetsKnownValues(String formula, String expected) {
        assertSame("exp(mean=1)", formula, expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "integral(1 / t, t, 1, inf)",
                "integral(1 / t, t, 0, 1)",
                "integral(1 / (0.7 - t)^2, t, 0, 1)",
                "limit(log(x), x, inf)",
                "limit(log(x)^3 + log(x), x, inf)",
                "limit(sqrt(x) / log(x), x, inf)",
                "limit(1 / (1 - rho), rho, 1)",
                "limit(-log(1 - rho) / rho, rho, 1)"
            })
    void seesDivergence(String formula) {
        assertThat(value("exp(mean=1)", formula).toDouble()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(1 / k, k, 1, inf)",
                "sum(exp(-k) + 10^-30 / k, k, 1, inf)",
                "sum(exp(-k) + 10^-20 / k^1.001, k, 1, inf)",
                "integral(1 / (0.7 - t^2)^2, t, 0, 1)",
                "limit(1 / (1 + 9 * x^-0.01)^2, x, inf)",
                "limit(1 - x^-0.00001, x, inf)",
                "limit(log(x)^20 / x^0.1, x, inf)",
                "limit(log(x) / (1000 + log(x)), x, inf)",
                "limit(x - floor(x), x, inf)",
                "limit(1 / log(x), x, inf)",
                "sum((-1)^k, k, 0, inf)"
            })
    void doesNotGuessAtWhatDoesNotSettle(String formula) {
        assertThat(value("exp(mean=1)", formula).isUnknown()).isTrue();
    }

    /** It grows like -log(s), until the cancellation leaves no digit. */
    @Test
    void aDivergenceThatIsLostInRoundingIsNotFinite() {
        Real limit = value("pareto(alpha=2,min=1)", "limit((transform(s) - 1 + m1 * s) / s^2, s, 0)");
        assertThat(limit.isUnknown() || limit.isInfinite()).as("%s", limit).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "diff(abs(x - 1.5), x) | -1",
                "diff(abs(x - 1.5), x) | 1",
                "diff(1 / (x - 1.5 + 10^-15), x) | -10^30"
            })
    void theBoundOfADerivativeCoversTheSlopesAtAKinkOrBesideAPole(String formula, String slope) {
        assertThat(value("exp(mean=1)", formula + " - (" + slope + ")").sign()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"x^2, 2.250000000001", "2 * x, 3.000000000001", "3 / x, 2.000000000001"})
    void aDerivativeKeepsClearOfTheAtomsThatASizeCouldMeet(String size, String atom) {
        assertSame("det(value=" + atom + ")", "diff(x * tail(" + size + "), x)", "1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"weibull(mean=1,scv=2)", "lognormal(mean=1,scv=0.1)", "pareto(alpha=50,min=1)"})
    void aHeavyTailHasALaplaceTransformButNoExponentialMoment(String size) {
        assertThat(value(size, "integral(exp(-t / 10^9) * pdf(t), t, 0, inf)").toDouble())
                .isBetween(0.999, 1.0);
        assertThat(List.of("exp(t / 10^9)", "(1 + 10^-9)^t"))
                .map(growth -> value(size, "integral(" + growth + " * pdf(t), t, 0, inf)"))
                .allMatch(moment -> moment.isUnknown() || moment.isInfinite());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "integral(if(t * (1 - t) > 0.2499, 1, 0), t, 0, 1) | 0.02",
                "integral(if(t * exp(-t / 3) > 2.999 * exp(-2.999 / 3) and t < 3, 1, 0), t, 0, 9) | 0.001",
                "integral(if((t - 0.37)^2 < 10^-8, 1, 0), t, 0, 1) | 0.0002",
                "integral(cdf(t^2) * tail(t^2 / 1.0001), t, 0, inf) | sqrt(7.0007) - sqrt(7)",
                "integral(1 + if(t^2 > 0.3 and t^2 < 0.3001, 1, 0), t, 0, 1) | 1 + sqrt(0.3001) - sqrt(0.3)"
            })
    void anIntegralFindsANarrowWindowWithCurvedEdges(String formula, String expected) {
        assertSame("det(value=7)", formula, expected);
    }

    @Test
    void aSeriesReachesADistantAtom() {
        assertSame("mix(0.5:exp(mean=1), 0.5:det(value=1000))", "sum(tail(k) - tail(k + 1), k, 0, inf)", "1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "erlang(k=3,mean=2)",
                "gamma(mean=1,scv=20)",
                "uniform(min=1,max=2)",
                "coxian(mean=1,scv=4)",
                "hyperexp(mean=1,scv=4)",
                "weibull(mean=1,scv=10)",
                "weibull(shape=3,scale=1)",
                "lognormal(mean=1,scv=4)",
                "pareto(alpha=2.5,min=1)",
                "bpareto(alpha=2,min=0.1,max=1e6)",
                "discrete(1:0.5,1.5:0.25,9:0.25)",
                "mix(0.5:det(value=2),0.5:shifted(gamma(mean=1,scv=5),by=1/3))"
            })
    void closedFormsAreTheIntegralsOfTheDensity(String size) {
        for (int order = Sizes.parse(size).hasMoment(-1) ? -1 : 0; order <= 2; order++) {
            assertSame(size, "moment_below(" + order + ", x)", "integral(t^" + order + " * pdf(t), t, 0, x)");
            assertSame(size, "moment_above(" + order + ", x)", "integral(t^" + order + " * pdf(t), t, x, inf)");
        }
        assertSame(size, "m2", "2 * integral(t * tail(t), t, 0, inf)");
    }

    /** The sums of k^n z^k, at z = 1/2, are twice the ordered Bell numbers. */
    @Test
    void aPolylogarithmOfNegativeWholeOrderIsRational() {
        assertThat(IntStream.rangeClosed(0, 5)
                        .mapToDouble(n -> Evaluator.plain(20)
                                .value(Formula.parse("polylog(-" + n + ", 1/2)"))
                                .toDouble()))
                .containsExactly(1.0, 2.0, 6.0, 26.0, 150.0, 1082.0);
    }

    /** From above the limit is 0, too slowly to be found, so there is no limit from both sides. */
    @Test
    void oneInfiniteSideDoesNotMakeALimit() {
        assertThat(value("exp(mean=1)", "limit(if(t < 1, 1 / (1 - t), 1 / log(t - 1)), t, 1)")
                        .isUnknown())
                .isTrue();
    }
}
