package org.queuecheck.analytic.response;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.Derivation;
import org.queuecheck.analytic.algebra.Algebra;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.evaluate.Folding;
import org.queuecheck.analytic.evaluate.Law;
import org.queuecheck.analytic.real.Real;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;

/** Derives how the slowdown of a size compares with the fair 1 / (1 - rho), for sizes with a density and a finite variance. */
public final class Fairness {
    private static final Formula X = Formula.name("x");
    private static final Formula FAIR = Formula.parse("x / (1 - rho)");
    private static final Formula RESIDENCE = Formula.parse("integral(1 / (1 - load_below(t)), t, 0, x)");

    /** What SRPT saves a job whose size is beyond all others, against a residence of x / (1 - rho). */
    private static final Formula SAVING =
            Formula.parse("integral((rho - load_below(t)) / (1 - load_below(t)), t, 0, inf) / (1 - rho)");

    /** A function of x under a short name, with its derivative and its limit for large x. */
    private record Part(String name, Formula formula, Formula derivative, Formula limit) {
        static Part of(String name, String formula, String derivative, String limit) {
            return new Part(name, Formula.parse(formula), Formula.parse(derivative), Formula.parse(limit));
        }
    }

    private static final List<Part> PARTS = List.of(
            new Part("i", RESIDENCE, Formula.parse("1 / (1 - load_below(x))"), FAIR.minus(SAVING)),
            Part.of("r", "load_below(x)", "lambda * x * pdf(x)", "rho"),
            Part.of("c", "load_capped(x)", "lambda * tail(x)", "rho"),
            Part.of("m", "moment_below(2, x)", "x^2 * pdf(x)", "m2"),
            Part.of("q", "moment_capped(2, x)", "2 * x * tail(x)", "m2"));

    private Fairness() {}

    /** The steps that bear on the fairness metrics, if there are any for this policy. The last is for this metric. */
    public static Optional<Derivation> derive(Policy policy, Metric metric) {
        return switch (policy.kind()) {
            case FB, PSJF, SRPT -> Optional.of(withHump(policy, metric));
            case FCFS, LCFS, ROS -> Optional.of(blind(policy));
            case PS, PLCFS, LRPT ->
                Optional.of(excess(
                        policy,
                        policy.equals(Policy.LRPT)
                                ? "It is positive, so every size is treated unfairly at every load"
                                : "No size is treated unfairly at any load"));
            default -> Optional.empty();
        };
    }

    private static Derivation response(Policy policy) {
        return ResponseTimes.derive(policy, Metric.MEAN_RESPONSE, true).orElseThrow();
    }

    private static Derivation excess(Policy policy, String conclusion) {
        return response(policy)
                .then(
                        "Subtract the fair response time x/(1 - rho). " + conclusion,
                        "D(x)",
                        Transforms.byLoad(response(policy).result().minus(FAIR)));
    }

    private static Derivation blind(Policy policy) {
        Derivation excess = excess(policy, "This falls as x grows, so the least size is treated worst");
        return excess.then(
                        "Sizes are treated unfairly below the root of that", "x", Algebra.solve(excess.result(), "x"))
                .then(
                        "So the policy is fair, at every load, exactly when E[X^2] is at most the following. The critical load is then 1, and otherwise 0",
                        "E[X^2]",
                        Algebra.solve(excess.result().with("x", Formula.name("min_size")), "m2"));
    }

    private static Derivation withHump(Policy policy, Metric metric) {
        Formula response = Definitions.withoutAtoms(response(policy).result());
        Formula named = named(response);
        // The residence is kept apart, since the formula reads better so.
        Formula slope = Algebra.simplify(X.times(Algebra.derivative(named, "x")).minus(named.with("i", Formula.of(0))));
        slope = named.uses("i") ? slope.minus(Formula.name("i")) : slope;
        for (Part part : PARTS) {
            slope = named.uses(part.name)
                    ? slope.plus(Algebra.simplify(
                            X.times(Algebra.derivative(named, part.name)).times(part.derivative)))
                    : slope;
        }
        Formula turning = expanded(slope, Part::formula);
        requireZero(turning.minus(X.times(Formula.call("diff", response, X)).minus(response)), "1.5", 1e-20);
        Formula saving = named.uses("i") ? SAVING : Formula.of(0);
        Formula limit = Folding.fold(
                Algebra.simplify(expanded(named, Part::limit).minus(FAIR).plus(saving))
                        .minus(saving));
        requireZero(limit.minus(response.minus(FAIR)), "60", 1e-12);

        Derivation steps = response(policy)
                .then(
                        "Let the size have a density. By the chain rule, x^2 times the derivative of the slowdown S(x) = E[T(x)]/x is",
                        "x^2 S'(x)",
                        turning)
                .then(
                        "For large x and a finite variance, the response time exceeds the fair x/(1 - rho) by a constant D",
                        "D",
                        limit)
                .then(
                        "So the slowdown tends to the fair one, and x^2 S'(x) tends to -D if x^3 f(x) vanishes",
                        "S(inf)",
                        Algebra.simplify(Algebra.derivative(expanded(named, Part::limit), "x")));
        steps = policy.equals(Policy.SRPT) ? half(steps, slope) : squareRoot(steps, policy);
        return switch (metric) {
            case MAX_SLOWDOWN, WORST_SIZE -> steps.then("The top of a hump is a root of", "x^2 S'(x)", turning);
            case CRITICAL_LOAD, CRITICAL_LOAD_TAIL ->
                policy.equals(Policy.SRPT)
                        ? steps.then(
                                "The largest sizes turn unfair at the load where D = 0. That is the critical load, unless a hump at a finite size crosses first",
                                "0",
                                Algebra.simplify(Algebra.simplify(limit.plus(SAVING))
                                                .times(Formula.parse("1 - rho")))
                                        .minus(SAVING.operand(0)))
                        : steps.then("The critical load is 0, since at every load this is positive", "D", limit);
            default -> steps;
        };
    }

    /** A job cut at x has a square of at most x times its size; PSJF is nowhere slower than FB. */
    private static Derivation squareRoot(Derivation steps, Policy policy) {
        Formula bound = Algebra.simplify(named(response(Policy.FB).result())
                .with("q", Formula.parse("2 * x * c / lambda"))
                .over(X));
        // The bound is 1 / y^2 with y = 1 - c, so it meets 1 / (1 - rho) at a square root.
        Formula root =
                Formula.of(1).minus(Formula.call("sqrt", Algebra.solve(Formula.parse("square - (1 - rho)"), "square")));
        requireZero(bound.with("c", root).minus(FAIR.over(X)), "1", 1e-20);
        return steps.then(
                        (policy.equals(Policy.FB) ? "" : "No size is slower than under FB. ")
                                + "Since E[min(X, x)^2] is at most 2 x E[min(X, x)], the slowdown is at most",
                        "U(x)",
                        expanded(bound, Part::formula))
                .then("So a size is treated fairly while the load of all jobs cut at x is at most", "c", root);
    }

    /** Jobs below t leave 1 - rho(t) <= 1, so x / (1 - rho(x)) exceeds the residence by lambda m / (1 - rho(x)) or more. */
    private static Derivation half(Derivation steps, Formula slope) {
        Formula bound = Algebra.simplify(slope.rewrite(part -> part.calls("pdf")
                        ? Formula.of(0)
                        : part.equals(Formula.parse("load_below(x)")) ? Formula.name("r") : part)
                .with(Map.of(
                        "i", Formula.parse("(x - lambda * m) / (1 - r)"), "q", Formula.parse("m + x^2 * tail(x)"))));
        // What is left has the sign of its part in m.
        Formula inSquares = Algebra.simplify(Algebra.derivative(bound, "m").times(Formula.name("m")));
        return steps.then(
                        "Drop the terms in f(x) and the tail, which are positive, and bound the residence by (x - lambda E[X^2; X <= x])/(1 - rho(x)). Then x^2 S'(x) is at least",
                        "L(x)",
                        expanded(inSquares, Part::formula))
                .then(
                        "So the slowdown rises, and the size is treated fairly, while the load of sizes up to x is at most",
                        "r",
                        Algebra.solve(Algebra.simplify(inSquares.times(Formula.parse("(1 - r)^2"))), "r"));
    }

    private static Formula named(Formula formula) {
        return PARTS.stream()
                .filter(part -> part.formula.equals(formula))
                .map(part -> Formula.name(part.name))
                .findFirst()
                .orElseGet(() -> formula.mapOperands(Fairness::named));
    }

    private static Formula expanded(Formula formula, Function<Part, Formula> meaning) {
        return formula.with(PARTS.stream().collect(Collectors.toMap(Part::name, meaning)));
    }

    /** Checks a step on one queue. */
    private static void requireZero(Formula formula, String x, double tolerance) {
        Evaluator evaluator = Evaluator.about(new Law(Sizes.erlang(2, 1.25), 80), new Budget(1_000_000));
        Real value = evaluator
                .with("rho", evaluator.of(new BigFraction(7, 10)))
                .with("x", evaluator.of(Rationals.parse(x)))
                .value(Definitions.expand(formula));
        if (!(value.logMagnitude() < Math.log10(tolerance))) {
            throw new IllegalStateException("a step failed its numerical check: " + formula + " is " + value);
        }
    }
}
