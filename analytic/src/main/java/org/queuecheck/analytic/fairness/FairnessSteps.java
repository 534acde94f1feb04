package org.queuecheck.analytic.fairness;

import static java.util.Objects.requireNonNull;

import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.algebra.Algebra;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.certificate.Bounds;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.analytic.derivation.Step;
import org.queuecheck.analytic.enclosure.Interval;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.proof.FairnessForms;
import org.queuecheck.analytic.symbolic.Marker;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.model.Memo;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/** Derives how the slowdown of a size compares with the fair 1 / (1 - rho), for sizes with a density and a finite variance. */
public final class FairnessSteps {
    private static final Formula X = Formula.name("x");
    private static final Formula ZERO = Formula.of(0);
    private static final String UNFAIR = "mean_slowdown(policy, x) > 1 / (1 - rho)";
    private static final String DEFINITIONS = "Wierman and Harchol-Balter, Definitions 1.1 and 1.2";

    private static final Map<Metric, String> LABELS = Map.of(
            Metric.MAX_SLOWDOWN, "S_{max}",
            Metric.WORST_SIZE, "x_{worst}",
            Metric.FIRST_UNFAIR_SIZE, "x_{unfair}",
            Metric.UNFAIR_FRACTION, "P(unfair)",
            Metric.CRITICAL_LOAD, "rho_{crit}",
            Metric.CRITICAL_LOAD_TAIL, "rho_{tail}");

    private static final Memo<List<Object>, Optional<Derivation>> DERIVED = new Memo<>(100);

    private final Policy policy;
    private final Metric metric;
    private final CheckedSteps steps;
    private final Formula response;

    private FairnessSteps(Policy policy, Metric metric) {
        this.policy = policy;
        this.metric = metric;
        steps = new CheckedSteps(policy);
        response = Definitions.withoutAtoms(steps.done().result());
    }

    /** The steps that bear on the fairness metrics, if there are any for this policy. The last are for this metric. */
    public static Optional<Derivation> derive(Policy policy, Metric metric) {
        return DERIVED.get(
                List.of(policy, metric),
                key -> FairnessValues.COVERAGE.names(metric, policy) && !policy.usesClasses()
                        ? Optional.of(new FairnessSteps(policy, metric).derive())
                        : Optional.empty());
    }

    /** The last step for one law: the value of a metric that needs no load, if it is certified. */
    public static Optional<Step> value(Policy policy, Metric metric, SizeLaw sizes) {
        Real value = metric.needsLoad() ? Real.UNKNOWN : FairnessValues.of(metric, policy, sizes, BigFraction.ONE_HALF);
        if (value.isUnknown()) {
            return Optional.empty();
        }
        // Only digits that the whole enclosure rounds to are shown.
        Bounds bounds = Interval.of(value).bounds(17);
        Optional<Formula> shown = value.isExact()
                ? Optional.of(Formula.of(value.toFraction()))
                : IntStream.iterate(10, digits -> digits >= 1, digits -> digits - 1)
                        .mapToObj(MathContext::new)
                        .filter(digits -> bounds.low()
                                        .round(digits)
                                        .compareTo(bounds.high().round(digits))
                                == 0)
                        .map(digits -> Formula.of(Rationals.of(bounds.low().round(digits))))
                        .findFirst();
        return shown.map(number -> new Step(
                value.isExact()
                        ? "For this size law"
                        : "For this size law, enclosures certify the root to these digits",
                label(metric),
                number));
    }

    private static String label(Metric metric) {
        return requireNonNull(LABELS.get(metric));
    }

    private static Formula f(String text) {
        return Formula.parse(text);
    }

    private Derivation derive() {
        Formula excess = response.minus(f("x / (1 - rho)"));
        boolean byMoments = excess.parts().noneMatch(Formula.Call.class::isInstance);
        steps.equality(
                (byMoments ? "Subtract" : "Let the size have a density, and subtract")
                        + " the fair response time. A size is treated unfairly where this is positive",
                "D(x)",
                byMoments ? Algebra.simplify(excess.with("lambda", f("rho / m1"))) : excess);
        return (switch (policy.kind()) {
                    case PS, PLCFS -> conclude();
                    case FCFS, LCFS, ROS -> blind();
                    case LJF -> longestFirst();
                    case SJF -> shortestFirst();
                    case LRPT -> longestRemaining();
                    case PLJF -> preemptiveLongest();
                    case FB, PSJF -> unfairTail();
                    case SRPT -> shortestRemaining();
                    case PRIORITY, PRIORITY_PR, MFD, ROS_PR, FSP, RANK ->
                        throw new IllegalArgumentException("no steps for " + policy);
                })
                .done();
    }

    /** The metric's closed form, which the steps so far give, or else the equation that it solves. */
    private CheckedSteps conclude() {
        Optional<Formula> closed =
                FairnessForms.written(metric, policy, CheckedSteps.LAWS).map(Definitions::withoutAtoms);
        if (closed.isPresent()) {
            return steps.lemma(
                    "These steps give", DEFINITIONS, label(metric), Operator.EQUAL, closed.orElseThrow(), "");
        }
        if (metric == Metric.MAX_SLOWDOWN || metric == Metric.WORST_SIZE) {
            return steps.lemma(
                    "The slope vanishes at the top of a hump",
                    "Fermat's theorem",
                    "0",
                    Operator.EQUAL,
                    SlowdownSlope.of(response),
                    "min_size < x < max_size and x == worst_size(policy)");
        }
        return steps.lemma(
                "The excess is continuous, so it vanishes where the treatment changes",
                "the intermediate value theorem",
                "0",
                Operator.EQUAL,
                response.minus(f("x / (1 - rho)")),
                metric.needsLoad()
                        ? "min_size < x < inf and x == first_unfair_size(policy)"
                        : "x == max_size < inf and 0 < rho < 1 and rho == critical_load_tail(policy)");
    }

    private CheckedSteps withSlope() {
        return steps.equality(
                "By the chain rule, x^2 times the derivative of the slowdown S(x) = E[T(x)]/x is",
                "x^2 S'(x)",
                SlowdownSlope.of(response));
    }

    private CheckedSteps falling() {
        return steps.proved(
                "The slowdown falls with the size, so the least size is treated worst",
                "x^2 S'(x)",
                Operator.LESS,
                ZERO,
                "");
    }

    private CheckedSteps blind() {
        falling()
                .proved(
                        "Whatever the load, small sizes are treated unfairly",
                        "D(x)",
                        Operator.GREATER,
                        ZERO,
                        "x < m2 / (2 * m1)")
                .proved("The others are not", "D(x)", Operator.AT_MOST, ZERO, "x >= m2 / (2 * m1)");
        return metric != Metric.CRITICAL_LOAD
                ? conclude()
                : conclude()
                        .proved(
                                "So the policy is fair at every load only under this bound",
                                "E[X^2]",
                                Operator.AT_MOST,
                                f("2 * min_size * m1"),
                                "critical_load(policy) == 1");
    }

    private CheckedSteps longestFirst() {
        falling()
                .proved(
                        "Up to this load, no size is treated unfairly",
                        "D(x)",
                        Operator.AT_MOST,
                        ZERO,
                        "2 * min_size * m1 * (1 - rho) >= m2")
                .proved(
                        "Beyond it, the least size is",
                        "D(x)",
                        Operator.GREATER,
                        ZERO,
                        "load_below(x) == 0 and 2 * x * m1 * (1 - rho) < m2");
        return conclude();
    }

    private CheckedSteps longestRemaining() {
        falling().proved("Every size is treated unfairly at every load", "D(x)", Operator.GREATER, ZERO, "");
        return conclude();
    }

    private CheckedSteps preemptiveLongest() {
        withSlope()
                .proved(
                        "The least size is treated unfairly at every load",
                        "D(x)",
                        Operator.GREATER,
                        ZERO,
                        "load_below(x) == 0");
        return conclude();
    }

    private CheckedSteps shortestFirst() {
        Map<String, Formula> shares = Map.of("k", f("m2 / (2 * x * m1)"), "u", f("moment_below(1, x) / m1"));
        Formula quadratic = f("k * (1 - rho) - (1 - rho * u)^2");
        withSlope()
                .equality(
                        "With k = E[X^2]/(2 x E[X]) and the share u of the load up to x, the excess has the sign of k (1 - rho) - (1 - rho u)^2",
                        "D(x)",
                        f("rho * x / ((1 - rho) * (1 - load_below(x))^2)").times(quadratic.with(shares)));
        if (metric != Metric.CRITICAL_LOAD) {
            return conclude();
        }
        // The root is 2 (1 - k) / (b + w), where w^2 is the discriminant.
        Formula atRoot =
                quadratic.with("rho", f("2 * (1 - k) / (2 * u - k + w)")).times(f("(2 * u - k + w)^2"));
        if (!new RationalForms().areEqual(atRoot, f("(1 - k) * (k * (k - 4 * u * (1 - u)) - w^2)"))) {
            throw new IllegalStateException("the root does not solve " + quadratic);
        }
        Formula root = f(
                "if(4 * u * (1 - u) < k and k < 2 * u, 2 * (1 - k) / (2 * u - k + sqrt(k * (k - 4 * u * (1 - u)))), 1)");
        return steps.lemma(
                "That is a concave quadratic in the load. It is positive at once if k > 1, and otherwise from its smaller root, if it has one in range",
                "the quadratic formula",
                label(metric),
                Operator.EQUAL,
                f("if(m2 > 2 * min_size * m1, 0, min(1, least))")
                        .with("least", Formula.call(Marker.INFIMUM, root.with(shares), X)),
                "");
    }

    private CheckedSteps withLimits(Formula excess) {
        return withSlope()
                .equality("For large x and a finite variance, the excess tends to a constant", "D(inf)", excess)
                .equality("So the slowdown tends to the fair one", "S(inf)", f("1 / (1 - rho)"));
    }

    private CheckedSteps unfairTail() {
        Formula limit = f("lambda * m2 / (2 * (1 - rho)^2)");
        withLimits(limit)
                .proved(
                        (policy.equals(Policy.FB) ? "" : "No size is slower than under FB. ")
                                + "Since E[min(X, x)^2] is at most 2 x E[min(X, x)]",
                        "S(x)",
                        Operator.AT_MOST,
                        f("1 / (1 - load_capped(x))^2"),
                        "")
                .proved(
                        "So a size is treated unfairly only where the load of all jobs cut at x is high enough",
                        "rho_x",
                        Operator.GREATER,
                        f("1 - sqrt(1 - rho)"),
                        UNFAIR);
        return metric == Metric.FIRST_UNFAIR_SIZE || metric == Metric.UNFAIR_FRACTION
                ? steps
                : metric.needsLoad()
                        ? conclude()
                        : steps.lemma(
                                        "The largest sizes are treated unfairly wherever D(inf) is positive",
                                        DEFINITIONS,
                                        label(metric),
                                        Operator.EQUAL,
                                        ZERO,
                                        "")
                                .proved("And it is so at every load", "0", Operator.LESS, limit, "");
    }

    private CheckedSteps shortestRemaining() {
        Formula tailEquation =
                f("lambda * m2 / (2 * (1 - rho)) - integral((rho - load_below(t)) / (1 - load_below(t)), t, 0, inf)");
        withLimits(tailEquation.over(f("1 - rho")))
                .proved(
                        "Drop the terms in f(x) and the tail, which are positive, and bound the residence by the chord of its integrand",
                        "x^2 S'(x)",
                        Operator.AT_LEAST,
                        f("lambda * moment_below(2, x) * (1 - 2 * load_below(x)) / (2 * (1 - load_below(x))^2)"),
                        "")
                .proved(
                        "A size is treated unfairly only where the load up to it is high enough",
                        "rho(x)",
                        Operator.GREATER,
                        Formula.of(BigFraction.ONE_HALF),
                        UNFAIR);
        if (metric.needsLoad()) {
            return metric == Metric.FIRST_UNFAIR_SIZE || metric == Metric.UNFAIR_FRACTION ? steps : conclude();
        }
        steps.require(f("critical_load(policy) >= 1 / 2"), Optional.empty());
        steps.lemma(
                "So no load up to 1/2 is unfair",
                DEFINITIONS,
                label(metric),
                Operator.AT_LEAST,
                Formula.of(BigFraction.ONE_HALF),
                "");
        if (metric == Metric.CRITICAL_LOAD) {
            Formula turning = f(
                    "lambda^2 * x * pdf(x) * moment_capped(2, x) / (1 - load_below(x))^3 + lambda * x * tail(x) / (1 - load_below(x))^2"
                            + " - (rho - load_below(x)) / ((1 - rho) * (1 - load_below(x)))");
            String atHump = "rho == critical_load(policy) < critical_load_tail(policy) and x == worst_size(policy)";
            steps.equality("The derivative of the excess is", "D'(x)", turning)
                    .lemma(
                            "If a hump at a finite size crosses first, it touches the fair line",
                            "the intermediate value theorem",
                            "D(x)",
                            Operator.EQUAL,
                            ZERO,
                            atHump)
                    .lemma("There the excess is at its top", "Fermat's theorem", "D'(x)", Operator.EQUAL, ZERO, atHump);
        }
        return steps.lemma(
                "The largest sizes turn unfair at the load where D(inf) vanishes",
                "the intermediate value theorem",
                "0",
                Operator.EQUAL,
                tailEquation,
                "rho == critical_load_tail(policy)");
    }
}
