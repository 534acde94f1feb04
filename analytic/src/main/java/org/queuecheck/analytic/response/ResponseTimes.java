package org.queuecheck.analytic.response;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.queuecheck.analytic.algebra.Algebra;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Folding;
import org.queuecheck.analytic.raqfm.Discrimination;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;

/**
 * Derives each metric for a general size law. The priority policies are written in {@code rho_higher}, {@code
 * rho_through} and {@code m2_through}, for the classes above the job's own without and with it. Averages over jobs are
 * written in {@code pdf} and {@code own_above}, so that they can be taken over one class.
 */
public final class ResponseTimes {
    private record Key(Policy policy, Metric metric, boolean forSize) {}

    private static final Formula X = Formula.name("x");
    private static final Formula T = Formula.name("t");
    private static final Map<Key, Optional<Derivation>> DERIVED = new ConcurrentHashMap<>();

    private ResponseTimes() {}

    /** Whether there is a derivation. This does not load Symja. */
    public static boolean covers(Policy policy, Metric metric) {
        return covers(policy, metric, false);
    }

    /** The same, for all jobs or for those of one size or class. */
    public static boolean covers(Policy policy, Metric metric, boolean forSome) {
        return switch (metric) {
            case DF_MEAN -> List.of(Policy.FCFS, Policy.LCFS, Policy.SJF).contains(policy);
            case MEAN_BUSY_PERIOD -> true;
            case MEAN_RESPONSE, MEAN_SLOWDOWN, MEAN_NUMBER -> Stay.givesResponse(policy);
            case MEAN_WAIT -> Stay.givesWait(policy);
            case VAR_RESPONSE ->
                List.of(Policy.FCFS, Policy.LCFS, Policy.ROS, Policy.PLCFS).contains(policy);
            case MAX_SLOWDOWN -> policy.equals(Policy.PS) || policy.equals(Policy.PLCFS);
            default -> Discrimination.covers(policy, metric, forSome);
        };
    }

    public static Optional<Derivation> derive(Policy policy, Metric metric, boolean forSize) {
        return DERIVED.computeIfAbsent(
                new Key(policy, metric, forSize),
                key -> covers(policy, metric, forSize)
                        ? Optional.of(deriveAnew(policy, metric, forSize))
                        : Optional.empty());
    }

    private static Derivation deriveAnew(Policy policy, Metric metric, boolean forSize) {
        if (metric == Metric.MEAN_BUSY_PERIOD) {
            return forSize
                    ? Transforms.BUSY_FROM_WORK.then("The first job has size x", "E[B(x)]", Transforms.busy(X, "rho"))
                    : Transforms.BUSY_MEAN;
        }
        if (Discrimination.covers(policy, metric, forSize)) {
            return Discrimination.derive(policy, metric, forSize);
        }
        if (metric == Metric.DF_MEAN) {
            return Frequency.of(policy);
        }
        if (metric == Metric.MAX_SLOWDOWN) {
            // Under these policies it is the same for every size.
            return deriveAnew(policy, Metric.MEAN_SLOWDOWN, true);
        }
        if (metric == Metric.VAR_RESPONSE) {
            return variance(policy);
        }
        Stay stay = Stay.of(policy);
        if (metric == Metric.MEAN_WAIT) {
            Derivation waiting = stay.waiting().orElseThrow();
            return forSize
                    ? waiting
                    : waiting.then("Average over the size", "E[W]", average(List.of(waiting.result()), 0));
        }
        if (metric == Metric.MEAN_SLOWDOWN) {
            return forSize
                    ? stay.steps()
                            .then(
                                    "Divide by the size",
                                    "E[T(x)]/x",
                                    stay.terms().stream()
                                            .map(term -> Algebra.simplify(term.over(X)))
                                            .reduce(Formula::plus)
                                            .orElseThrow())
                    : stay.steps().then("Divide by the size, and average over it", "E[T/X]", average(stay.terms(), -1));
        }
        if (forSize) {
            return stay.steps();
        }
        Derivation mean = stay.steps().then("Average over the size", "E[T]", average(stay.terms(), 0));
        return metric == Metric.MEAN_NUMBER
                ? mean.then("Little's law", "E[N]", Formula.name("lambda").times(mean.result()))
                : mean;
    }

    /** E[(sum of the terms) X^order]. Only what is neither constant nor linear in x needs an integral. */
    private static Formula average(List<Formula> terms, int order) {
        List<Formula> averages = new ArrayList<>();
        List<Formula> rest = new ArrayList<>();
        for (Formula term : terms) {
            if (!term.uses("x")) {
                averages.add(term.times(ownAbove(order, Formula.of(0))));
            } else if (term.calls(Builtin.INTEGRAL)) {
                // Fubini: the integrand at t counts for every job larger than t.
                averages.add(overAllSizes(term.operand(0).times(ownAbove(order, T))));
            } else if (!Algebra.simplify(term.over(X)).uses("x")) {
                averages.add(term.with("x", ownAbove(order + 1, Formula.of(0))));
            } else {
                rest.add(order == 0 ? term : Algebra.simplify(term.over(X)));
            }
        }
        rest.stream()
                .reduce(Formula::plus)
                .ifPresent(sum -> averages.add(0, overAllSizes(sum.with("x", T).times(Builtin.PDF.of(T)))));
        return Folding.fold(averages.stream().reduce(Formula::plus).orElseThrow());
    }

    private static Formula ownAbove(int order, Formula size) {
        return order == 0 && size instanceof Formula.Constant
                ? Formula.of(1)
                : Builtin.OWN_ABOVE.of(Formula.of(order), size);
    }

    private static Formula overAllSizes(Formula integrand) {
        return Builtin.INTEGRAL.of(integrand, T, Formula.of(0), Formula.name("inf"));
    }

    private static Derivation variance(Policy policy) {
        if (policy.equals(Policy.PLCFS)) {
            return Transforms.BUSY_SQUARED.then(
                    "A job stays for the busy period that it starts",
                    "Var[T]",
                    Transforms.BUSY_SQUARED.result().minus(square(Transforms.BUSY_MEAN.result())));
        }
        Derivation second;
        if (policy.equals(Policy.FCFS)) {
            second = Transforms.WORK_SQUARED.then(
                    "A job waits for the work that it finds", "E[W^2]", Transforms.WORK_SQUARED.result());
        } else if (policy.equals(Policy.LCFS)) {
            second = Transforms.BUSY_SQUARED.then(
                    "A job waits for the busy period started by the rest of the service that it finds, whose moments are lambda E[X^2]/2 and lambda E[X^3]/3",
                    "E[W^2]",
                    Transforms.busyMoment(Formula.parse("lambda * m2 / 2"), Formula.parse("lambda * m3 / 3"), 2));
        } else {
            second = RandomOrder.waitSquared();
        }
        Derivation waiting = Stay.of(policy).waiting().orElseThrow();
        return Derivation.from(second, waiting)
                .then(
                        "The wait is independent of the job's own size",
                        "Var[T]",
                        second.result()
                                .minus(square(waiting.result()))
                                .plus(Formula.name("m2"))
                                .minus(square(Formula.name("m1"))));
    }

    private static Formula square(Formula formula) {
        return Algebra.simplify(formula.times(formula));
    }

    /** Whether the metric is infinite because a moment that enters it is. */
    public static boolean isInfinite(Policy policy, Metric metric, boolean forSize, SizeLaw sizes) {
        return isInfinite(policy, metric, forSize, sizes::hasMoment);
    }

    public static boolean isInfinite(Policy policy, Metric metric, boolean forSize, IntPredicate hasMoment) {
        return !momentsNeeded(policy, metric, forSize).allMatch(hasMoment);
    }

    private static IntStream momentsNeeded(Policy policy, Metric metric, boolean forSize) {
        Formula formula = derive(policy, metric, forSize).orElseThrow().result();
        boolean blocking = formula.uses("m2") || formula.parts().anyMatch(part -> part.calls(Builtin.MOMENT_FROM));
        return IntStream.of(2, 3, -1)
                .filter(order -> order == 3
                        ? formula.uses("m3")
                        : blocking && (order == 2 || (metric == Metric.MEAN_SLOWDOWN && !forSize)));
    }

    /** The derived formula for a queue with one class, with definitions expanded. It is infinite where a moment is. */
    public static Formula formula(Policy policy, Metric metric, boolean forSize) {
        return guarded(
                policy,
                metric,
                forSize,
                forOneClass(derive(policy, metric, forSize).orElseThrow().result()));
    }

    /** A form of the derived formula, with definitions expanded, or else infinity where a moment that enters it is infinite. */
    public static Formula guarded(Policy policy, Metric metric, boolean forSize, Formula form) {
        Formula guarded = Definitions.expand(form);
        for (int order : momentsNeeded(policy, metric, forSize).toArray()) {
            Formula moment = order < 0 ? Formula.parse("moment_above(-1, 0)") : Formula.name("m" + order);
            guarded = Formula.parse("if(moment == inf, inf, value)")
                    .with(Map.of("moment", Folding.fold(moment), "value", guarded));
        }
        return guarded;
    }

    /** The formula as an average over all jobs. */
    public static Formula forAllJobs(Formula formula) {
        return formula.rewrite(part -> {
            if (!part.calls(Builtin.OWN_ABOVE)) {
                return part;
            }
            if (part.operands().equals(List.of(Formula.of(1), Formula.of(0)))) {
                return Formula.name("m1");
            }
            return part.operand(0).equals(Formula.of(0))
                    ? Builtin.TAIL.of(part.operand(1))
                    : new Formula.Call(Builtin.MOMENT_ABOVE, part.operands());
        });
    }

    /** The formula for a queue with one class. */
    public static Formula forOneClass(Formula formula) {
        return Folding.fold(forAllJobs(formula)
                .with(Map.of(
                        "rho_higher",
                        Formula.of(0),
                        "rho_through",
                        Formula.name("rho"),
                        "m2_through",
                        Formula.name("m2"))));
    }
}
