package org.queuecheck.verify.kit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.AbstractAssert;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Policy;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.solve.Commands;

/** Compares a user's scheduler with the simulator, job by job. */
public final class TraceAssert extends AbstractAssert<TraceAssert, Trace> {
    private static final double ROUNDING = 1e-9;

    TraceAssert(Trace trace) {
        super(trace, TraceAssert.class);
    }

    /** The times are in order of arrival. Each may be off by a relative 1e-9, and by the rounding of its clock. */
    public TraceAssert hasResponseTimes(Policy policy, double... times) {
        isNotNull();
        if (policy.choosesAtRandom()) {
            throw new BadInputException(
                    policy + " is random, so a trace has no one schedule; compare means with estimatedBy");
        }
        double[] expected = actual.responseTimes(policy);
        if (times.length != expected.length) {
            throw mismatch(expected.length + " response times but found " + times.length, policy, expected, times);
        }
        for (int i = 0; i < times.length; i++) {
            double allowed = ROUNDING * expected[i]
                    + times.length * Math.ulp(actual.jobs().get(i).arrival());
            if (!(Math.abs(times[i] - expected[i]) <= allowed)) {
                String wanted = "job " + (i + 1) + " to have the response time " + expected[i] + ", within " + allowed;
                throw mismatch(wanted + ", but yours is " + times[i], policy, expected, times);
            }
        }
        return this;
    }

    private AssertionError mismatch(String expectation, Policy policy, double[] expected, double[] times) {
        List<String> log = new ArrayList<>(List.of("printf", "%s\\n", "arrival,size"));
        actual.jobs()
                .forEach(job -> log.add(Rationals.format(Rationals.of(job.arrival())) + ","
                        + Rationals.format(Rationals.of(job.size()))));
        List<String> replay =
                List.of("queuecheck", "replay", "trace.csv", "--policy", policy.toString(), "--per-job", "per-job.csv");
        return failure(
                "%s",
                "\nExpecting " + expectation
                        + "\n  policy:     " + policy
                        + "\n  jobs:       " + actual.jobs()
                        + "\n  expected:   " + Arrays.toString(expected)
                        + "\n  yours:      " + Arrays.toString(times)
                        + "\n  reproduce:  " + Commands.line(log) + " > trace.csv; "
                        + Commands.line(replay));
    }
}
