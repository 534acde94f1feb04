package org.queuecheck.numeric.solver.raqfm;

import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How much of a queue is solved, and for which arrivals.
 *
 * @param negligible the probability of the states that may be left out
 * @param found the number of jobs that the arrivals find; null for all arrivals
 */
record Truncation(double negligible, @Nullable Integer found) {
    /** The probability of the arrivals asked about, and for each class their moments times that probability. */
    record Outcome(double probability, List<TwoMoments> classes) {}

    /** The probability if arrivals that find so many jobs are asked about, else 0. */
    double ifAsked(int jobs, double probability) {
        return found == null || found == jobs ? probability : 0;
    }

    /** The probability of the arrivals asked about, from that of each state that an arrival can find. */
    <S> double asked(Map<S, Double> states, ToIntFunction<S> jobs) {
        return states.entrySet().stream()
                .mapToDouble(each -> ifAsked(jobs.applyAsInt(each.getKey()), each.getValue()))
                .sum();
    }
}
