package org.queuecheck.analytic.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.Sizes;

@Execution(ExecutionMode.CONCURRENT)
class EnclosureTest {
    /** A factor of 1 that is too extreme for samples to be believed, so that there is no falling back on them. */
    private static final String NOT_PLAIN = "(10^20 * # / 10^20)";

    private static Real value(String size, String formula) {
        return Evaluator.about(new Law(Sizes.parse(size), 40), new Budget(150_000))
                .enclosing()
                .with("rho", Real.of(BigFraction.ONE_HALF, 40))
                .with("x", Real.of(new BigFraction(3, 2), 40))
                .value(Definitions.expand(Formula.parse(formula)));
    }

    private static void assertEncloses(String size, String formula, String expected) {
        assertEncloses(size, formula, expected, -11);
    }

    private static void assertEncloses(String size, String formula, String expected, int logError) {
        Formula call = Formula.parse(formula);
        String disguised = call.mapOperands(operand -> operand.equals(call.operand(0))
                        ? Formula.parse(NOT_PLAIN.replace("#", "(" + operand + ")"))
                        : operand)
                .toString();
        Real miss = value(size, disguised + " - (" + expected + ")");
        assertThat(miss.sign()).as("%s - (%s) = %s", formula, expected, miss).isZero();
        assertThat(miss.logRadius())
                .as("%s - (%s) = %s", formula, expected, miss)
                .isLessThan(logError);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "integral(1 + 2 * t / (1 + (10^5 * (t^2 - 0.3))^20), t, 0, 1) | 1 + pi / 10^6 / 0.15643446504023086901",
                "integral(1 + exp(-10^10 * (log(t) + 0.77)^2) / t, t, 0, 1) | 1 + sqrt(pi) / 10^5",
                "integral(exp(-t) + exp(-(log(t) - 40)^2 * 100) / t, t, 0, inf) | 1 + sqrt(pi) / 10",
                "integral(if(abs((t - 0.31) * (t - 0.32) * (t - 0.33)) < 0, 5, 1), t, 0, 1) | 1",
                "integral(if((t - 0.31) * (t - 0.32) * (t - 0.33) * (t - 0.34) < 0, 1, 0), t, 0, 1) | 0.02",
                "sum(2^(-k) + if(k^2 - 1400 * k + 490000 < 1, 1, 0), k, 0, inf) | 3",
                "limit(x / (x + exp(1000)), x, inf) | 1",
                "limit(1 / (1 + exp(900) * (1 - rho)), rho, 1) | 1",
                "diff(x + (x - 1.5) * exp(-10^20 * (x - 1.5)^2), x) | 2"
            })
    void findsWhatSamplesMiss(String formula, String expected) {
        assertEncloses("exp(mean=1)", formula, expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "integral(log(t), t, 0, 1) | -1",
                "integral(t^-0.99, t, 0, 1) | 100",
                "integral(t^-1.01, t, 1, inf) | 100",
                "integral(1 / sqrt(1 - t^2), t, -1, 1) | pi",
                "integral(exp(-t^2), t, -inf, inf) | sqrt(pi)",
                "integral(1 / (1 + t^2), t, 0, inf) | pi / 2",
                "integral(t / (exp(t) - 1), t, 0, inf) | pi^2 / 6",
                "integral(log(1 - t) / t, t, 0, 1) | -pi^2 / 6",
                "integral(log(t) / t^2, t, 1, inf) | 1",
                "integral(abs(t^2 - 2), t, 2, 0) | 4/3 - 8 * sqrt(2) / 3",
                "integral(floor(t^2), t, 0, 2) | 5 - sqrt(2) - sqrt(3)",
                "integral(max(t, t^2, 1/4), t, 0, 2) | 17/32 + 7/3",
                "integral(erfc(t), t, 0, inf) | 1 / sqrt(pi)",
                "integral(gamma_upper(3, t), t, 0, inf) | 6",
                "integral(log(gamma(t)), t, 1, 2) | log(2 * pi) / 2 - 1",
                "integral(polylog(-1, t) / t, t, 0, 1/2) | 1",
                "sum(k * rho^k, k, 0, inf) | 2",
                "sum((-rho)^k, k, 0, inf) | 2/3",
                "sum(1 / k^2, k, 1, inf) | pi^2 / 6",
                "sum(1 / (k * (k + 1)), k, 1, inf) | 1",
                "sum(300^k / gamma(k + 1) / exp(300), k, 0, inf) | 1",
                // The number of jobs in a busy period of M/M/1, and of M/D/1.
                "sum(gamma(2*k - 1) / gamma(k) / gamma(k + 1) * rho^(k - 1) / (1 + rho)^(2*k - 1), k, 1, inf) | 1",
                "sum(k * exp(-rho * k) * (rho * k)^(k - 1) / gamma(k + 1), k, 1, inf) | 2",
                "limit((1 + 1/x)^x, x, inf) | exp(1)",
                "limit((exp(t) - 1 - t) / t^2, t, 0) | 1/2",
                "limit(sqrt(x^2 + x) - x, x, inf) | 1/2",
                "limit(t * log(t), t, 0) | 0",
                "limit(pi * floor(x) / x, x, inf) | pi",
                "limit((1 - rho^2) / (1 - rho), rho, 1) | 2",
                "limit(pdf(x) / tail(x), x, inf) | 1",
                "diff(sqrt(1 - rho^2), rho) | -1 / sqrt(3)",
                "diff(tail(x), x) | -exp(-x)"
            })
    void meetsKnownValues(String formula, String expected) {
        assertEncloses("exp(mean=1)", formula, expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "integral(min(integral(exp(-s), s, 0, t), 1/2), t, 0, 1) | log(2) / 2",
                "integral(max(integral(exp(-t), t, t, inf), 1/2), t, 0, 1) | 1 - log(2) / 2",
                "integral(if(integral(1 / s, s, 1, t) < -1, 1, 0), t, 0.1, 3) | exp(-1) - 0.1",
                "integral(exp(-10^8 * (integral(1 / s, s, 1, t) - 0.3)^2) / t, t, 1, 2) | sqrt(pi) / 10^4",
                "limit(integral(1 + 1 / (1 + s), s, 0, x^2) / x^2, x, inf) | 1",
                "limit(integral(1 + 1 / (1 + s), s, 0, sqrt(x)) / sqrt(x), x, 0) | 2",
                "diff(abs(integral(1 / s, s, 1, x^2)), x) | 2 / x",
                "integral(if(abs(t - 1) < 0.5, 0, integral(exp(-s), s, -1, if(t < 1, 0, inf))), t, 0, 2) | exp(1) - 1/2",
                "integral(if(abs(t - 1) < 0.5, 0, 10^60 * integral(1, s, 1, if(t < 1, 1, 1 + 10^-60))), t, 0, 2) | 1/2",
                "integral(abs(integral(s * t, s, 0, 1) - 1/4), t, 0, 1) | 1/8"
            })
    void boundsAnIntegralInsideAnother(String formula, String expected) {
        assertEncloses("exp(mean=1)", formula, expected, -8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gamma(mean=1,scv=20)",
                "uniform(min=1,max=2)",
                "coxian(mean=1,scv=0.7)",
                "hyperexp(mean=1,scv=4)",
                "weibull(mean=1,scv=3)",
                "lognormal(mean=1,scv=4)",
                "pareto(alpha=2.5,min=1)",
                "bpareto(alpha=2,min=0.1,max=100)",
                "discrete(1:0.5,1.5:0.25,9:0.25)",
                "mix(0.5:det(value=2),0.5:shifted(erlang(k=2,mean=1),by=1/3))"
            })
    void boundsTheFunctionsOfEveryLaw(String size) {
        assertEncloses(size, "integral(t * pdf(t), t, 0, inf)", "m1");
        assertEncloses(size, "integral(moment_above(1, t), t, 0, inf)", "m2");
        assertEncloses(size, "integral(cdf(t), t, 0, x)", "x - moment_capped(1, x)");
        assertEncloses(size, "limit(1 / (1 - load_below(x))^2, x, inf)", "4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "limit(t - floor(t), t, inf)",
                "limit(if(t - floor(t) < 0.5, 1, 1.00000001), t, inf)",
                "limit(abs(1 / t - floor(1 / t) - 0.5), t, 0)",
                "limit((-1)^floor(t), t, inf)"
            })
    void givesNoValueToALimitThatDoesNotExist(String formula) {
        assertThat(value("exp(mean=1)", formula).isUnknown()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "integral(exp(-t) + 10^-60 / t, t, 1, inf)",
                "integral(pdf(t) + 10^-60 / t, t, 1, inf)",
                "integral(1 + 10^-60 / t, t, 0, 1)",
                "sum(exp(-k) + 10^-60 / k, k, 1, inf)",
                "limit(1 + x / exp(1000), x, inf)"
            })
    void seesADivergenceTooFaintForSamples(String formula) {
        assertThat(value("exp(mean=1)", formula).toDouble()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "integral(exp(-t) + exp(-(log(t) - 1000)^2) / t, t, 0, inf) | 1 + sqrt(pi)",
                "sum(2^(-k) + if(k^2 == 10^14, 1, 0), k, 0, inf) | 3",
                "integral(1 + integral(s * exp(-10^10 * (log(t) + 0.77)^2), s, 0, 1) * 2 / t, t, 0, 1) | 1 + sqrt(pi) / 10^5",
                "diff(abs(x - 1.5), x) | 1"
            })
    void excludesNoTrueValueThatItCannotFind(String formula, String expected) {
        assertThat(value("exp(mean=1)", formula + " - (" + expected + ")").sign())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "integral(1 - cdf(t), t, 0, inf) | m1",
                "integral(lambda * tail(t) / (1 - load_capped(t))^2, t, 0, inf) | 1",
                "integral(lambda * t * pdf(t) / (1 - lambda * integral(s * pdf(s), s, 0, t)), t, 0, x) | -log(1 - load_below(x))",
                "integral(integral(s * t, s, 0, t), t, 0, 1) | 1/8",
                "sum((-1)^k / (k + 1)^2, k, 0, inf) | pi^2 / 12"
            })
    void believesTheSamplesOfAPlainFormula(String formula, String expected) {
        Real miss = value("gamma(mean=1,scv=2/3)", formula + " - (" + expected + ")");
        assertThat(miss.sign()).isZero();
        assertThat(miss.logRadius()).isLessThan(-12);
    }
}
