package org.queuecheck.verify.claim;

import java.util.List;
import java.util.Optional;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.response.ResponseTimes;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.numeric.solver.Solver;

/** A metric under a policy. In a checked formula it is a function of the load, and perhaps of x. */
public record Measure(Metric metric, Policy policy) {
    public Formula of(List<Formula> operands) {
        return new Formula.Call(metric.function() + ":" + policy, operands);
    }

    public static Optional<Measure> calledBy(Formula formula) {
        if (!(formula instanceof Formula.Call call) || !call.function().contains(":")) {
            return Optional.empty();
        }
        String[] names = call.function().split(":", 2);
        return Optional.of(new Measure(Metric.parse(names[0]), Policy.parse(names[1])));
    }

    /** Whether the solver has it. */
    public boolean isExact() {
        return Solver.covers(policy, metric);
    }

    /** Whether the analytic method has it too. */
    public boolean isDerived() {
        return ResponseTimes.covers(policy, metric);
    }

    /** The derived formula in {@code rho} and {@code x}, with definitions expanded. */
    public Formula derived(boolean forSize) {
        return Definitions.expand(ResponseTimes.forOneClass(
                ResponseTimes.derive(policy, metric, forSize).orElseThrow().result()));
    }
}
