package org.queuecheck.analytic.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.RandomLaws;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.enclosure.SizeForms;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.analytic.response.ResponseTimes;
import org.queuecheck.analytic.symbolic.Ends;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.LawMoments;
import org.queuecheck.analytic.symbolic.NormalForm;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.Shares;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;

/** What the checker takes on trust, against direct evaluation on random laws. */
class AxiomsTest {
    private static final Formula X = Formula.name("x");

    @Provide
    Arbitrary<SizeLaw> laws() {
        return RandomLaws.any();
    }

    private static Function<Formula, Real> at(SizeLaw law, int percent, int halves) {
        Evaluator evaluator = Evaluator.about(new Law(law, 40), new Budget(1_000_000));
        Evaluator here = evaluator
                .with("rho", evaluator.of(new BigFraction(percent, 100)))
                .with("x", evaluator.of(new BigFraction(halves, 2)));
        Map<Formula, Real> known = new HashMap<>();
        return formula -> known.computeIfAbsent(formula, key -> here.value(Definitions.expand(key)));
    }

    private static void assertMet(Condition condition, Function<Formula, Real> values) {
        condition
                .inequalities()
                .map(Condition.Literal.class::cast)
                .forEach(
                        literal -> assertThat(values.apply(literal.difference()).sign())
                                .as(literal.source())
                                .isNotNegative());
    }

    @Property(tries = 150, seed = "1")
    void everyAxiomHoldsAndTheSharesHaveTheirSigns(
            @ForAll("laws") SizeLaw law,
            @ForAll @IntRange(min = 1, max = 99) int percent,
            @ForAll @IntRange(min = 1, max = 20) int halves) {
        Function<Formula, Real> values = at(law, percent, halves);
        Axioms.OF_LAWS.stream()
                .filter(axiom -> law.largest().isPresent() || !axiom.statement().uses("max_size"))
                .forEach(axiom ->
                        assertMet(Condition.of(axiom.statement().with(Shares.MEANINGS), axiom.reason()), values));
        Function<String, Real> share = letter -> values.apply(Shares.MEANINGS.get(letter));
        assertThat(List.of("a", "d", "p", "n", "e", "z", "b", "f", "s"))
                .allSatisfy(letter ->
                        assertThat(share.apply(letter).sign()).as(letter).isNotNegative());
        assertThat(Stream.of("a", "d", "p", "n", "e", "z")
                        .map(share)
                        .reduce(Real.ONE.negate(), Real::plus)
                        .logMagnitude())
                .isLessThan(-20);
        assertThat(Shares.positive(LawClass.of(law)))
                .anyMatch(letters ->
                        letters.stream().allMatch(letter -> share.apply(letter).sign() > 0));
    }

    @Property(tries = 60, seed = "1")
    void theFactsAboutFunctionsHold(
            @ForAll("laws") SizeLaw law,
            @ForAll @IntRange(min = 1, max = 99) int percent,
            @ForAll @IntRange(min = 1, max = 20) int halves,
            @ForAll @IntRange(min = 1, max = 5000) int hundredths) {
        Function<Formula, Real> values = at(law, percent, halves);
        Formula number = Formula.of(new BigFraction(hundredths, 100));
        Axioms.OF_FUNCTIONS.forEach((function, axioms) -> axioms.forEach(axiom -> {
            Formula first = axiom.statement().uses("v") ? Formula.name("lambda") : number;
            Formula statement = axiom.statement().with(Map.of("u", first, "v", number, "w", X));
            assertMet(Condition.of(statement, axiom.reason()), values);
        }));
    }

    @Provide
    Arbitrary<Formula> formulas() {
        return Arbitraries.oneOf(
                Arbitraries.of(
                                Policy.FCFS,
                                Policy.SJF,
                                Policy.LJF,
                                Policy.PSJF,
                                Policy.PLJF,
                                Policy.FB,
                                Policy.SRPT,
                                Policy.LRPT)
                        .map(policy -> ResponseTimes.formula(policy, Metric.MEAN_SLOWDOWN, true)),
                Arbitraries.of(
                                "cdf(x) + 2 * min_size / m1 - atom(x) * moment_above(2, x)",
                                "integral(t * tail(t) + load_below(t), t, 0, x)",
                                "integral(t^2 * pdf(t), t, min_size, x + min_size) - integral(t * tail(t), t, x, inf)",
                                "diff(load_capped(x) / (1 - load_below(x)), rho)",
                                "sum((k^2 - 1 / (k + 2)) * rho^(k + 1), k, 1, inf)",
                                "transform(busy_root(lambda, 2)) + transform(x) * busy_root(lambda / 2, x)",
                                "transform_below(busy_root_under(lambda, 1, x), x) + transform_below(busy_root_under(lambda, 1, 2), x)",
                                "transform_capped(busy_root_capped(lambda, rho, x), x) + transform(busy_root_capped(lambda, rho, x))",
                                "exp(-2 * x) * exp(x) + (x + m1)^(-3/2) + gamma_lower(3, x)")
                        .map(text -> Definitions.expand(Formula.parse(text))));
    }

    /** The normal form, each chart, and the forms for both ends all keep a formula's value. */
    @Property(tries = 120, seed = "1")
    void aTranslationKeepsTheValue(
            @ForAll("laws") SizeLaw law,
            @ForAll("formulas") Formula written,
            @ForAll @IntRange(min = 5, max = 80) int percent,
            @ForAll @IntRange(min = 1, max = 12) int halves) {
        Function<Formula, Real> values = at(law, percent, halves);
        Scope scope = Scope.of(LawClass.of(law));
        Formula formula = scope.laws().withInfinities(written);
        Formula normal = new NormalForm(scope.laws(), SignedVariables.signs(scope)).of(formula);
        SizeForms<Formula> ends = SizeForms.of(normal, scope).map(Ends::unscaled);
        Stream<Formula> inCharts = Stream.of(SignedVariables.cutAt(X, scope), SignedVariables.ofMoments(scope))
                .map(chart -> RationalForms.formula(
                        chart.of(normal),
                        variable -> chart.variables().get(variable).meaning()));
        assertThat(Stream.concat(Stream.of(normal, ends.near(), ends.far()), inCharts))
                .allSatisfy(other -> assertThat(
                                values.apply(other).minus(values.apply(formula)).logMagnitude())
                        .as("%s at %s, %s", written, law, halves)
                        .isLessThan(-9));
    }

    @Property(tries = 100, seed = "1")
    void theMomentsOfALawInItsNumbersAreItsMoments(
            @ForAll("laws") SizeLaw law, @ForAll @IntRange(min = 1, max = 3) int order) {
        Optional<Formula> moment = LawMoments.of(law)
                .map(moments -> moments.moment(order))
                .filter(formula -> !formula.equals(LawMoments.UNKNOWN));
        Assume.that(moment.isPresent());
        assertThat(Evaluator.plain(30).value(moment.orElseThrow()).toDouble())
                .isCloseTo(law.moment(order), within(1e-9 * law.moment(order)));
    }
}
