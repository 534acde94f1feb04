package org.queuecheck.analytic.enclosure;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.queuecheck.analytic.RandomLaws;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;

class EnclosuresTest {
    private static void assertHolds(Interval bounds, BigFraction exact) {
        assertThat(exact)
                .isBetween(Rationals.of(new BigDecimal(bounds.low())), Rationals.of(new BigDecimal(bounds.high())));
    }

    @Provide
    Arbitrary<BigFraction> fractions() {
        return Combinators.combine(
                        Arbitraries.integers().between(-999, 999),
                        Arbitraries.integers().between(1, 999))
                .as(BigFraction::new);
    }

    @Property(tries = 500, seed = "1")
    void arithmeticHoldsTheExactResult(
            @ForAll("fractions") BigFraction a,
            @ForAll("fractions") BigFraction b,
            @ForAll("fractions") BigFraction c,
            @ForAll("fractions") BigFraction d) {
        Interval first = Interval.of(a).hull(Interval.of(b));
        Interval second = Interval.of(c).hull(Interval.of(d));
        for (BigFraction u : List.of(a, b)) {
            assertHolds(first.pow(3), u.pow(3));
            assertHolds(first.pow(2), u.pow(2));
            for (BigFraction v : List.of(c, d)) {
                assertHolds(first.minus(second), u.subtract(v));
                assertHolds(first.times(second), u.multiply(v));
                if (second.sign() != 0) {
                    assertHolds(first.times(second.reciprocal()), u.divide(v));
                }
            }
        }
    }

    @Provide
    Arbitrary<SizeLaw> laws() {
        return RandomLaws.any();
    }

    @Provide
    Arbitrary<Formula> formulas() {
        return Arbitraries.of(
                        "integral(1 / (1 - load_below(t)), t, 0, x)",
                        "integral(t * pdf(t) / ((1 - load_below(t)) * (1 - load_under(t))), t, 0, inf)",
                        "integral((load_above(t) - lambda * t * tail(t) * (1 + 2 * rho)) / (1 - load_capped(t)), t, 0, inf)",
                        "x * moment_above(1, x) - moment_below(2, x) / x + log(1 + x * rho)")
                .map(text -> Definitions.expand(Formula.parse(text)));
    }

    /** The value by quadrature at a point of a box lies in the box's bounds, and those of the point itself are sharp. */
    @Property(tries = 80, seed = "1")
    void aBoxHoldsTheValueAtEachOfItsPoints(
            @ForAll("laws") SizeLaw law,
            @ForAll("formulas") Formula formula,
            @ForAll @IntRange(min = 5, max = 90) int percent,
            @ForAll @IntRange(min = 0, max = 8) int whole,
            @ForAll @IntRange(min = 0, max = 2) int level) {
        BigFraction rho = new BigFraction(percent, 100);
        BigFraction x = new BigFraction(whole).add(new BigFraction(3, 7));
        Box.Side loads = new Box.Side(rho.subtract(new BigFraction(1, 50)), rho.add(new BigFraction(1, 100)));
        Scope scope = new Scope(LawClass.of(law), new TreeMap<>(Map.of("rho", List.of(loads))));
        Enclosures enclosures = new Enclosures(new LawTable(law, new Work(Long.MAX_VALUE)), scope);
        Evaluator evaluator = Evaluator.about(new Law(law, 40), new Budget(1_000_000));
        Interval truth = Interval.of(evaluator
                .with("rho", evaluator.of(rho))
                .with("x", evaluator.of(x))
                .value(formula));
        assertThat(truth.width()).isLessThan(1e-11);

        Box.Side sizes = new Box.Side(new BigFraction(whole), new BigFraction(whole + 1));
        SizeForms<Formula> forms = SizeForms.of(formula, scope);
        Interval precise =
                enclosures.of(formula, Map.of("rho", Box.Side.at(rho), "x", Box.Side.at(x)), Enclosures.PRECISE);
        assertThat(Stream.concat(
                        Stream.of(precise),
                        Stream.of(formula, forms.near(), forms.far())
                                .map(form -> enclosures.of(form, Map.of("rho", loads, "x", sizes), level))))
                .allMatch(
                        bounds -> bounds.low() <= truth.high() && truth.low() <= bounds.high(),
                        "holds " + truth + " for " + law + ", " + formula);
        assertThat(precise.width()).isLessThan(1e-7 * Math.max(1, truth.abs().high()));
    }

    private static Box.Side side(double from, double to) {
        return new Box.Side(Rationals.of(from), Rationals.of(to));
    }

    private static Enclosures under(String size) {
        SizeLaw law = Sizes.parse(size);
        Scope scope = new Scope(LawClass.of(law), new TreeMap<>(Map.of("rho", List.of(side(0, 0.5)))));
        return new Enclosures(new LawTable(law, new Work(Long.MAX_VALUE)), scope);
    }

    /** The density is 0 below 1, and 3 / x^4 above. */
    @Test
    void theTwoSidesOfALawsOnlyBreakHaveTheirOwnDensities() {
        Enclosures enclosures = under("pareto(alpha=3,min=1)");
        Formula density = Formula.parse("pdf(x)");
        assertHolds(enclosures.of(density, Map.of("x", side(0.25, 0.5)), 0), BigFraction.ZERO);
        assertHolds(enclosures.of(density, Map.of("x", side(1.5, 3)), 0), new BigFraction(3, 16));
    }

    /** The slope z^13 exp(-z) changes sign at z = 0, where the function is 0. */
    @Test
    void anIncompleteGammaFunctionMayTurnAtZero() {
        Interval bounds = under("exp(mean=1)").of(Formula.parse("gamma_lower(14, x - 2)"), Map.of("x", side(1, 3)), 0);
        assertThat(bounds.low()).isLessThanOrEqualTo(0);
    }

    /** The integral is (rho + 2) / (rho + 1) + 2, which is 3.8 at load 1/4. At load 0 the integrand is 0 / 0 beyond 1. */
    @Test
    void anIntegralThatHasNoValueAtLoadZeroIsNotBoundedFromThere() {
        Formula integral =
                Definitions.expand(Formula.parse("integral((rho + 2 * tail(t)) / (rho + tail(t)), t, 0, 3)"));
        assertThat(under("det(value=1)")
                        .of(integral, Map.of("rho", side(0, 0.5)), 0)
                        .high())
                .isGreaterThanOrEqualTo(3.8);
    }
}
