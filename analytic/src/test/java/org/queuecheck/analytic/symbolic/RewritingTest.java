package org.queuecheck.analytic.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.RandomFormulas;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;

/** Whatever the prover makes of a formula must have the formula's value, wherever that has one. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class RewritingTest {
    private static final List<String> PLAIN = List.of("x", "x", "rho", "1 - rho", "x - 1", "0", "1", "2", "-3/2");
    private static final List<String> OF_THE_LAW = List.of(
            "x", "rho", "2", "m1", "m2", "cdf(x)", "tail(x)", "load_below(x)", "moment_above(2, x)", "load_capped(x)");
    private static final String[] SMOOTH = {
        "sqrt(A)",
        "exp(A)",
        "exp(-2 * A)",
        "log(A)",
        "A^(3/2)",
        "A^(-1/3)",
        "A^B",
        "erfc(A)",
        "gamma_upper(3, A)",
        "gamma_lower(2, A)",
        "gamma_lower(1/2, A)",
        "polylog(-1, A)"
    };

    /** No size is an atom or an end of a law. */
    record Point(String law, BigFraction rho, BigFraction x) {
        SizeLaw sizes() {
            return Sizes.parse(law);
        }

        Evaluator evaluator(int digits) {
            Evaluator evaluator = Evaluator.about(new Law(sizes(), digits), new Budget(20_000));
            return evaluator.with("rho", evaluator.of(rho)).with("x", evaluator.of(x));
        }

        Scope scope() {
            return Scope.of(LawClass.withVariance(sizes().hasAtoms()));
        }
    }

    @Provide
    Arbitrary<Point> points() {
        return Combinators.combine(
                        Arbitraries.of(
                                "exp(mean=2)",
                                "uniform(min=1,max=3)",
                                "discrete(1:0.75,3:0.25)",
                                "mix(0.5:det(value=1),0.5:uniform(min=1,max=4))"),
                        Arbitraries.integers().between(1, 96).map(n -> new BigFraction(n, 97)),
                        Arbitraries.integers().between(0, 49).map(n -> new BigFraction(2 * n + 1, 22)))
                .as(Point::new);
    }

    private static Formula parse(String text) {
        return Definitions.expand(Formula.parse(text));
    }

    /** Discards the trial unless the formula has a finite value that is known well. */
    private static Real assumeValue(Evaluator evaluator, Formula formula) {
        Real value;
        try {
            value = evaluator.value(formula);
        } catch (Undefined none) {
            value = Real.UNKNOWN;
        }
        Assume.that(value.logMagnitude() < 12 && value.logRadius() < -6);
        return value;
    }

    private static Formula assumeNormalForm(Formula formula, Point point) {
        try {
            NormalForm normal = new NormalForm(point.scope().laws(), SignedVariables.signs(point.scope()));
            return normal.of(formula);
        } catch (Declined declined) {
            Assume.that(false);
            throw declined;
        }
    }

    private static void assertHasValue(Formula rewritten, Evaluator evaluator, Real expected) {
        Real value = assumeValue(evaluator, rewritten);
        assertThat(value.minus(expected).sign())
                .as("%s is %s, not %s", rewritten, value, expected)
                .isZero();
    }

    @Provide
    Arbitrary<String> rational() {
        return RandomFormulas.of(4, PLAIN);
    }

    @Property(tries = 250, seed = "1")
    void aRationalFormKeepsTheExactValue(@ForAll("rational") String text, @ForAll("points") Point point) {
        Evaluator evaluator = point.evaluator(40);
        Real expected = assumeValue(evaluator, parse(text));
        RationalForms forms = new RationalForms();
        Formula rewritten = forms.formula(forms.of(parse(text)));

        assertThat(evaluator.value(rewritten).minus(expected).sign())
                .as("%s", rewritten)
                .isZero();
        assertThat(forms.areEqual(rewritten, parse(text))).isTrue();
        assertThat(forms.areEqual(rewritten, parse(text + " + x / 10^30"))).isFalse();
    }

    @Provide
    Arbitrary<String> smooth() {
        return Arbitraries.oneOf(RandomFormulas.of(3, PLAIN, SMOOTH), RandomFormulas.of(2, OF_THE_LAW, SMOOTH));
    }

    @Property(tries = 500, seed = "1")
    void theNormalFormKeepsTheValue(@ForAll("smooth") String text, @ForAll("points") Point point) {
        Evaluator evaluator = point.evaluator(30);
        Real expected = assumeValue(evaluator, parse(text));
        assertHasValue(assumeNormalForm(parse(text), point), evaluator, expected);
    }

    @Provide
    Arbitrary<String> logarithms() {
        return RandomFormulas.of(3, PLAIN).map(argument -> "log(" + argument + ")");
    }

    @Property(tries = 200, seed = "1")
    void splittingALogarithmKeepsTheValue(@ForAll("logarithms") String text, @ForAll("points") Point point) {
        Evaluator evaluator = point.evaluator(30);
        Real expected = assumeValue(evaluator, parse(text));
        NormalForm normal = new NormalForm(point.scope().laws(), Signs.NONE);
        assertHasValue(normal.withLogarithmsSplit(normal.of(parse(text))), evaluator, expected);
    }

    @Property(tries = 200, seed = "1")
    void aDerivativeIsTheSlopeOfAShortChord(@ForAll("smooth") String text, @ForAll("points") Point point) {
        Evaluator evaluator = point.evaluator(60);
        Formula formula = parse(text);
        Real step = evaluator.of(new BigFraction(10).pow(-25));
        Real x = evaluator.of(point.x);
        Real chord = assumeValue(evaluator.with("x", x.plus(step)), formula)
                .minus(assumeValue(evaluator.with("x", x.minus(step)), formula))
                .over(step.plus(step));
        assertHasValue(assumeNormalForm(parse("diff(" + text + ", x)"), point), evaluator, chord.widened(-20));
    }

    @Provide
    Arbitrary<String> integrals() {
        List<String> factors = List.of("1", "t", "t^2", "x - t", "rho * t + m1", "1 / (1 + t^2)");
        List<String> ofTheLaw = List.of("1", "pdf(t)", "cdf(t)", "tail(t)", "load_below(t)", "moment_above(2, t)");
        return Combinators.combine(
                        Arbitraries.of(factors),
                        Arbitraries.of(ofTheLaw),
                        Arbitraries.of("0", "min_size", "1", "x"),
                        Arbitraries.of("x", "2 * x", "3", "max_size"),
                        Arbitraries.of("A", "A - 2 * B"))
                .as((factor, function, from, to, form) -> RandomFormulas.fill(
                        form,
                        "integral((%s) * %s, t, %s, %s)".formatted(factor, function, from, to),
                        "integral(-%s * (%s) * rho, t, %s, %s)".formatted(function, factor, from, to)));
    }

    @Property(tries = 100, seed = "1")
    void theClosedFormOfAnIntegralHasTheValueOfItsQuadrature(
            @ForAll("integrals") String text, @ForAll("points") Point point) {
        // An integral from min_size takes in the atom there, which has a meaning only if it runs upward.
        Assume.that(
                !text.contains("min_size") || point.x.compareTo(point.sizes().least()) > 0);
        Evaluator evaluator = point.evaluator(24);
        Real expected = assumeValue(evaluator, parse(text));
        assertHasValue(assumeNormalForm(parse(text), point), evaluator, expected);
    }

    @Provide
    Arbitrary<String> terms() {
        return Combinators.combine(
                        RandomFormulas.of(2, List.of("k", "k + 1", "k + 3", "x", "2")),
                        Arbitraries.of("(rho / 4)^k", "(1 / (4 + x))^(k + 1)", "(rho / 5)^(k - 2)"))
                .as((coefficient, power) -> "(" + coefficient + ") * " + power);
    }

    @Property(tries = 80, seed = "1")
    void theClosedFormOfASeriesIsTheSumOfItsTerms(
            @ForAll("terms") String term, @ForAll boolean fromZero, @ForAll("points") Point point) {
        int first = fromZero ? 0 : 2;
        Formula closed = assumeNormalForm(parse("sum(%s, k, %d, inf)".formatted(term, first)), point);
        Evaluator evaluator = point.evaluator(40);
        Formula body = parse(term);
        Real sum = Real.ZERO;
        for (int k = first; k < 90; k++) {
            sum = sum.plus(evaluator.with("k", Real.of(k)).value(body));
        }
        assertHasValue(closed, evaluator, sum.widened(-25));
    }

    @Provide
    Arbitrary<String> approaching() {
        return Arbitraries.oneOf(RandomFormulas.of(3, PLAIN), RandomFormulas.of(3, OF_THE_LAW));
    }

    @Property(tries = 300, seed = "1")
    void aLimitIsCloseToTheValueCloseBy(
            @ForAll("approaching") String text, @ForAll boolean atInfinity, @ForAll("points") Point point) {
        Formula limit = assumeNormalForm(parse("limit(%s, x, %s)".formatted(text, atInfinity ? "inf" : "0")), point);
        Evaluator evaluator = point.evaluator(150);
        Real closeBy = evaluator.of(new BigFraction(10).pow(atInfinity ? 30 : -30));
        Real expected = assumeValue(evaluator.with("x", closeBy), parse(text));
        assertHasValue(limit, evaluator, expected.widened(-10));
    }

    @Provide
    Arbitrary<String> signed() {
        List<String> leaves = List.of(
                "x", "rho", "1 - rho", "1", "m1", "m2 - m1^2", "min_size", "tail(x)", "cdf(x)", "x - 1", "log(x)");
        return RandomFormulas.of(2, leaves, "sqrt(A)", "exp(A)", "A^(1/3)", "A^B", "gamma(A)", "A^2 + B");
    }

    @Property(tries = 400, seed = "1", maxDiscardRatio = 20)
    void whatIsShownPositiveIsPositive(@ForAll("signed") String text, @ForAll("points") Point point) {
        Evaluator evaluator = point.evaluator(30);
        Real value = assumeValue(evaluator, parse(text));
        Assume.that(SignedVariables.signs(point.scope()).isPositive(assumeNormalForm(parse(text), point)));

        assertThat(value.isZero() || value.sign() < 0)
                .as("%s is not positive", value)
                .isFalse();
    }
}
