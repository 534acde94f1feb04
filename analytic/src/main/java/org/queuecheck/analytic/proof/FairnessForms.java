package org.queuecheck.analytic.proof;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.response.ResponseTimes;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Formula;

/**
 * The fairness metrics that have closed forms. They follow from the excess D(x) = E[T(x)] - x/(1 - rho), and the
 * derivation of each shows why.
 */
public final class FairnessForms {
    /** With this share k of the least size, a wait that is the same for all is unfair to that size if k > 1. */
    private static final Formula SHARE = Formula.parse("m2 / (2 * min_size * m1)");

    private static final Formula ZERO = Formula.of(0);
    private static final Formula ONE = Formula.of(1);

    private FairnessForms() {}

    /** In rho, with definitions expanded. */
    public static Optional<Formula> of(Metric metric, Policy policy, LawClass laws) {
        return written(metric, policy, laws).map(Definitions::expand);
    }

    /** The same in the claim language. */
    public static Optional<Formula> written(Metric metric, Policy policy, LawClass laws) {
        if (ResponseTimes.isInfinite(policy, Metric.MEAN_RESPONSE, true, laws::hasMoment)) {
            return Optional.ofNullable(alwaysUnfair(metric, Formula.name("inf")));
        }
        return Optional.ofNullable(
                        switch (policy.kind()) {
                            case PS, PLCFS -> fair(metric);
                            case FCFS, LCFS, ROS, PRIORITY, PRIORITY_PR -> laws.hasMoment(2) ? blind(metric) : null;
                            case LJF -> longestFirst(metric, laws);
                            case LRPT ->
                                alwaysUnfair(
                                        metric,
                                        Formula.parse("if(min_size > 0, value, inf)")
                                                .with(
                                                        "value",
                                                        ResponseTimes.derive(policy, Metric.MEAN_SLOWDOWN, true)
                                                                .orElseThrow()
                                                                .result()
                                                                .with("x", Formula.name("min_size"))));
                            // The largest sizes lose lambda E[X^2] / (2 (1 - rho)^2), and under PLJF the least do.
                            case FB -> laws.hasMoment(2) && !metric.needsLoad() ? ZERO : null;
                            case PSJF ->
                                laws.hasMoment(2)
                                                && (!laws.atoms() || laws.extent() == LawClass.Extent.UNBOUNDED)
                                                && !metric.needsLoad()
                                        ? ZERO
                                        : null;
                            case PLJF -> !laws.atoms() && metric == Metric.CRITICAL_LOAD ? ZERO : null;
                            case SJF, SRPT, MFD, ROS_PR, FSP, RANK -> null;
                        })
                .map(formula -> formula.with("k", SHARE));
    }

    private static @Nullable Formula fair(Metric metric) {
        return chosen(
                metric,
                Map.of(
                        Metric.MAX_SLOWDOWN, "1 / (1 - rho)",
                        Metric.WORST_SIZE, "min_size",
                        Metric.FIRST_UNFAIR_SIZE, "inf",
                        Metric.UNFAIR_FRACTION, "0",
                        Metric.CRITICAL_LOAD, "1",
                        Metric.CRITICAL_LOAD_TAIL, "1"));
    }

    private static @Nullable Formula chosen(Metric metric, Map<Metric, String> forms) {
        String form = forms.get(metric);
        return form == null ? null : Formula.parse(form);
    }

    /** The slowdown falls with the size, and is unfair below E[X^2] / (2 E[X]) whatever the load. */
    private static @Nullable Formula blind(Metric metric) {
        String fairFrom = "m2 / (2 * m1)";
        return chosen(
                metric,
                Map.of(
                        Metric.MAX_SLOWDOWN,
                        "if(min_size > 0, 1 + rho / (1 - rho) * k, inf)",
                        Metric.WORST_SIZE,
                        "min_size",
                        Metric.FIRST_UNFAIR_SIZE,
                        "if(min_size < " + fairFrom + ", min_size, inf)",
                        Metric.UNFAIR_FRACTION,
                        "cdf(" + fairFrom + ") - atom(" + fairFrom + ")",
                        Metric.CRITICAL_LOAD,
                        "if(min_size < " + fairFrom + ", 0, 1)",
                        Metric.CRITICAL_LOAD_TAIL,
                        "1"));
    }

    /** The least size waits longest. It is unfair once k exceeds 1 less the load of the larger ones. */
    private static @Nullable Formula longestFirst(Metric metric, LawClass laws) {
        Formula larger = laws.atoms() ? Formula.parse("1 - min_size * atom(min_size) / m1") : ONE;
        return Optional.ofNullable(Map.of(
                                Metric.MAX_SLOWDOWN,
                                        "if(min_size > 0, 1 + rho * k / ((1 - rho) * (1 - rho * larger)), inf)",
                                Metric.WORST_SIZE, "min_size",
                                Metric.CRITICAL_LOAD,
                                        "if(2 * min_size * m1 < m2, 0, if(1 - k < larger, (1 - k) / larger, 1))")
                        .get(metric))
                .map(text -> Folding.fold(Formula.parse(text).with("larger", larger)))
                .orElse(null);
    }

    /** Every size loses the same, so the least is treated worst. */
    private static @Nullable Formula alwaysUnfair(Metric metric, Formula highest) {
        Formula least = Formula.name("min_size");
        return Map.of(
                        Metric.MAX_SLOWDOWN,
                        highest,
                        Metric.WORST_SIZE,
                        least,
                        Metric.FIRST_UNFAIR_SIZE,
                        least,
                        Metric.UNFAIR_FRACTION,
                        ONE,
                        Metric.CRITICAL_LOAD,
                        ZERO,
                        Metric.CRITICAL_LOAD_TAIL,
                        ZERO)
                .get(metric);
    }
}
