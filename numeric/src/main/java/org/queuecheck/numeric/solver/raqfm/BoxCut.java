package org.queuecheck.numeric.solver.raqfm;

import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.numeric.solver.markov.Chain;
import org.queuecheck.numeric.solver.markov.Counts;
import org.queuecheck.numeric.solver.markov.Phases;
import org.queuecheck.numeric.solver.markov.Stationary;
import org.queuecheck.numeric.solver.markov.TooLarge;

/**
 * FCFS or preemptive priority among exponential classes, cut as Raz, Avi-Itzhak and Levy do: each count stops at a
 * fixed number, and a tagged job that crosses it gains nothing more. It shows what such a cut costs.
 */
public final class BoxCut {
    private static final Coverage COVERAGE = TwoMoments.COVERAGE
            .under(Policy.Kind.FCFS, Policy.Kind.PRIORITY_PR)
            .where("every class has exponential sizes", Raqfm::hasExponentialClasses);

    private static final double ROUNDING = 1e-11;

    /** Under FCFS: the class in service or -1, and the jobs ahead. Under priority: the jobs ahead, by class. */
    private record Place(int served, Counts ahead, int behind) {}

    private final Phases phases;
    private final boolean priority;
    private final int most;

    private BoxCut(Queue queue, int most) {
        phases = new Phases(queue);
        priority = queue.policy().equals(Policy.PRIORITY_PR);
        this.most = most;
    }

    /** E[D] or E[D^2] of the cut model, at a server of unit speed. */
    public static Answer answer(Question question, int most) {
        if (!COVERAGE.covers(question)) {
            return new Answer.Unavailable(
                    "a fixed cut is for raqfm-mean and raqfm-unfairness of exponential classes at one server, under fcfs or priority-pr");
        }
        try {
            TwoMoments moments = new BoxCut(question.queue(), most)
                    .solve(question.classWeights().orElseThrow());
            return moments.answer(
                    question, new TwoMoments(ROUNDING * Math.sqrt(moments.second()), ROUNDING * moments.second()));
        } catch (TooLarge e) {
            return new Answer.Unavailable(String.valueOf(e.getMessage()));
        }
    }

    private int kinds() {
        return priority ? phases.count : 1;
    }

    private static int first(Counts jobs) {
        return IntStream.range(0, jobs.kinds())
                .filter(kind -> jobs.of(kind) > 0)
                .findFirst()
                .orElse(-1);
    }

    /** The place once these jobs are ahead and the next of them has started. */
    private void start(double rate, Counts ahead, int behind, int ifNoneAhead, BiConsumer<Double, Place> sink) {
        if (priority || ahead.total() == 0) {
            sink.accept(rate, new Place(ahead.total() == 0 ? ifNoneAhead : first(ahead), ahead, behind));
        } else {
            IntStream.range(0, phases.count)
                    .forEach(kind -> sink.accept(rate * phases.start[kind], new Place(kind, ahead, behind)));
        }
    }

    private void departure(Place place, int ifNoneAhead, BiConsumer<Double, Place> sink) {
        start(phases.ending[place.served], place.ahead.minus(first(place.ahead)), place.behind, ifNoneAhead, sink);
    }

    /** The queue itself is a place with every job ahead. */
    private void moves(Place place, Chain.Moves<Place> moves) {
        for (int kind = 0; kind < phases.count; kind++) {
            Counts more = place.ahead.plus(priority ? kind : 0);
            if (more.of(priority ? kind : 0) <= most) {
                moves.to(
                        phases.arrivalRate * phases.start[kind],
                        new Place(priority ? first(more) : place.served < 0 ? kind : place.served, more, 0));
            }
        }
        if (place.served >= 0) {
            departure(place, -1, moves::to);
        }
    }

    private Walk.Sharing walk(Place place, Walk.Moves<Place> moves, int own) {
        for (int kind = 0; kind < phases.count; kind++) {
            double rate = phases.arrivalRate * phases.start[kind];
            boolean passes = priority && kind < own;
            if ((passes ? place.ahead.of(kind) : place.behind) >= most) {
                moves.leaves(rate);
            } else if (passes) {
                moves.to(rate, new Place(first(place.ahead.plus(kind)), place.ahead.plus(kind), place.behind));
            } else {
                moves.to(rate, new Place(place.served, place.ahead, place.behind + 1));
            }
        }
        if (place.ahead.total() == 0) {
            moves.leaves(phases.ending[own]);
        } else {
            departure(place, own, moves::to);
        }
        return new Walk.Sharing(place.ahead.total() + place.behind + 1, place.ahead.total() == 0 ? 1 : 0, 1);
    }

    private TwoMoments solve(double[] weights) {
        TooLarge.unless(Math.pow(most + 1.0, kinds() + 1), Chain.MOST_STATES, "states");
        Map<Place, Double> found = new Stationary<>(
                        new Place(-1, Counts.none(kinds()), 0), place -> place.ahead.total(), this::moves)
                .probabilitiesInside(place -> true);
        TwoMoments total = TwoMoments.ZERO;
        for (int own = 0; own < weights.length; own++) {
            if (weights[own] > 0) {
                total = total.plus(weights[own], ofClass(own, found));
            }
        }
        return total;
    }

    private TwoMoments ofClass(int own, Map<Place, Double> found) {
        StartStates<Place> startStates = new StartStates<>();
        found.forEach((place, probability) -> {
            Counts ahead = priority ? place.ahead.first(own + 1).first(kinds()) : place.ahead;
            int behind = place.ahead.total() - ahead.total();
            startStates.add(probability, new Place(ahead.total() == 0 ? own : place.served, ahead, behind), 0, 0);
        });
        return startStates.total((place, moves) -> walk(place, moves, own), place -> true, 0);
    }
}
