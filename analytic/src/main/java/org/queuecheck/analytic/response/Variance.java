package org.queuecheck.analytic.response;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Supplier;
import org.queuecheck.analytic.algebra.Algebra;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.analytic.derivation.Deriver;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Feature;
import org.queuecheck.model.method.Technique;

/** The variance of the response time, under the policies that ignore sizes. */
final class Variance {
    private static final Map<Policy.Kind, Supplier<Derivation>> BY_POLICY = Map.of(
            Policy.Kind.FCFS,
                    () -> afterWait(
                            Policy.FCFS,
                            Transforms.WORK_SQUARED.then(
                                    "A job waits for the work that it finds",
                                    "E[W^2]",
                                    Transforms.WORK_SQUARED.result())),
            Policy.Kind.LCFS,
                    () -> afterWait(
                            Policy.LCFS,
                            Transforms.BUSY_SQUARED.then(
                                    "A job waits for the busy period started by the rest of the service that it finds, whose moments are lambda E[X^2]/2 and lambda E[X^3]/3",
                                    "E[W^2]",
                                    Transforms.busyMoment(
                                            Formula.parse("lambda * m2 / 2"), Formula.parse("lambda * m3 / 3"), 2))),
            Policy.Kind.ROS, () -> afterWait(Policy.ROS, RandomOrder.waitSquared()),
            Policy.Kind.PLCFS,
                    () -> Transforms.BUSY_SQUARED.then(
                            "A job stays for the busy period that it starts",
                            "Var[T]",
                            Transforms.BUSY_SQUARED.result().minus(square(Transforms.BUSY_MEAN.result()))));

    static final Technique<Deriver> TECHNIQUE = new Technique<>(
            "second moments of the work and the busy period",
            Coverage.of(Metric.VAR_RESPONSE).under(BY_POLICY.keySet()).allowing(Feature.SEVERAL_CLASSES),
            (policy, metric, forSize) ->
                    requireNonNull(BY_POLICY.get(policy.kind())).get());

    private Variance() {}

    private static Derivation afterWait(Policy policy, Derivation second) {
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
}
