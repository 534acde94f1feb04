package org.queuecheck.verify.check;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.verify.claim.Classification;

/** Sorts policies into always fair, sometimes unfair and always unfair, on the queues that a classification lists. */
public final class Classifier {
    public enum Kind {
        ALWAYS_FAIR,
        SOMETIMES_UNFAIR,
        ALWAYS_UNFAIR,
        UNDECIDED
    }

    /** A queue, its worst treated size, and that size's slowdown. */
    public record Witness(Queue queue, double worstSize, double maxSlowdown) {}

    public record Entry(Policy policy, Kind kind, Optional<Witness> fair, Optional<Witness> unfair) {}

    public record Table(Classification request, List<Entry> entries) {}

    private Classifier() {}

    static Entry classify(Classification request, Policy policy) {
        Optional<Witness> fair = Optional.empty();
        Optional<Witness> unfair = Optional.empty();
        boolean complete = true;
        for (SizeLaw sizes : request.sizes()) {
            for (BigFraction load : request.loads()) {
                Queue queue = Queue.mg1(sizes, load).under(policy);
                OptionalDouble first = value(queue, Metric.FIRST_UNFAIR_SIZE);
                if (first.isEmpty()) {
                    complete = false;
                } else if (Double.isInfinite(first.orElseThrow())) {
                    fair = fair.or(() -> witness(queue));
                    complete &= fair.isPresent();
                } else {
                    unfair = unfair.or(() -> witness(queue));
                    complete &= unfair.isPresent();
                }
                if (fair.isPresent() && unfair.isPresent()) {
                    return new Entry(policy, Kind.SOMETIMES_UNFAIR, fair, unfair);
                }
            }
        }
        Kind kind = fair.isPresent() ? Kind.ALWAYS_FAIR : Kind.ALWAYS_UNFAIR;
        return new Entry(policy, complete ? kind : Kind.UNDECIDED, fair, unfair);
    }

    private static Optional<Witness> witness(Queue queue) {
        OptionalDouble size = value(queue, Metric.WORST_SIZE);
        OptionalDouble slowdown = value(queue, Metric.MAX_SLOWDOWN);
        return size.isPresent() && slowdown.isPresent()
                ? Optional.of(new Witness(queue, size.orElseThrow(), slowdown.orElseThrow()))
                : Optional.empty();
    }

    private static OptionalDouble value(Queue queue, Metric metric) {
        return new Solver().answer(Question.of(queue, metric)) instanceof Answer.Bounded bounded
                ? OptionalDouble.of(bounded.value())
                : OptionalDouble.empty();
    }
}
