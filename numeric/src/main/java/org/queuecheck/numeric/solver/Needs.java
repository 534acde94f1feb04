package org.queuecheck.numeric.solver;

import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;

/**
 * What a mesh must resolve.
 *
 * @param order the highest moment of the size that enters the answer
 * @param inverse whether E[1/X] enters it
 * @param depth how far, as a logarithm, a density must fall before the rest is dropped
 * @param x the size asked about, which becomes a node
 */
record Needs(
        int order, boolean inverse, double depth, @Nullable BigFraction x) {
    static Needs of(Question question) {
        Queue queue = question.queue();
        int order = switch (Precedence.of(queue.policy())) {
            case SYMMETRIC, YOUNGER, LESS_REMAINING -> 1;
            case SMALLER -> queue.policy().isPreemptive() ? 1 : 2;
            case BLIND, LARGER, HIGHER_CLASS, MORE_REMAINING, LOWER_RANK, UNSOLVED -> 2;
        };
        return new Needs(
                switch (question.metric()) {
                    case MEAN_BUSY_PERIOD -> 1;
                    case VAR_RESPONSE -> order + 1;
                    default -> order;
                },
                question.metric() == Metric.MEAN_SLOWDOWN && question.x() == null && order == 2,
                // A delay can magnify the dropped mass by 1 / (1 - rho)^2. Rounding up lets nearby loads share a mesh.
                5 * Math.ceil((44 - 2 * FastMath.log(queue.idle())) / 5),
                question.x());
    }
}
