package org.queuecheck.numeric.solver.raqfm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.queuecheck.numeric.solver.markov.Counts;
import org.queuecheck.numeric.solver.markov.Phases;
import org.queuecheck.numeric.solver.markov.Stationary;
import org.queuecheck.numeric.solver.markov.TooLarge;

/** Random order with a new draw, among all jobs present, at every arrival and departure. */
final class PreemptiveRandom {
    /** In place of the served job's phase: a draw is being made, or none is present. */
    private static final int DRAW = -1;

    private static final int TAGGED = -2;

    /** For one phase, two, and more: the factors of a chain fill in faster with each dimension. */
    private static final double[] MOST_WAYS = {3e5, 1.2e5, 2.5e4};

    /** The phases of the jobs present, and that of the one in service. */
    private record State(Counts jobs, int served) {}

    /** The tagged job's phase, and the state of the others. */
    private record TaggedState(int phase, State others) {}

    private final Phases phases;

    PreemptiveRandom(Phases phases) {
        this.phases = phases;
    }

    /** The moves of these jobs, when so many tagged ones are present too. The rates of a draw add up to the arrival rate. */
    private void moves(State state, int taggedJobs, BiConsumer<Double, State> sink) {
        int present = state.jobs.total() + taggedJobs;
        for (int phase = 0; phase < phases.count; phase++) {
            if (state.served == DRAW && state.jobs.of(phase) > 0) {
                sink.accept(phases.arrivalRate * state.jobs.of(phase) / present, new State(state.jobs, phase));
            } else if ((state.served != DRAW || present == 0) && phases.start[phase] > 0) {
                sink.accept(phases.arrivalRate * phases.start[phase], new State(state.jobs.plus(phase), DRAW));
            }
        }
        if (state.served == DRAW && taggedJobs > 0) {
            sink.accept(phases.arrivalRate / present, new State(state.jobs, TAGGED));
        } else if (state.served >= 0) {
            Counts rest = state.jobs.minus(state.served);
            sink.accept(phases.ending[state.served], new State(rest, DRAW));
            if (phases.onward[state.served] > 0) {
                sink.accept(phases.onward[state.served], new State(rest.plus(state.served + 1), state.served + 1));
            }
        }
    }

    private Walk.Sharing walk(TaggedState tagged, Walk.Moves<TaggedState> moves) {
        double granted = tagged.others.served == TAGGED ? 1 : 0;
        moves(tagged.others, 1, (rate, next) -> moves.to(rate, new TaggedState(tagged.phase, next)));
        moves.to(granted * phases.onward[tagged.phase], new TaggedState(tagged.phase + 1, tagged.others));
        moves.leaves(granted * phases.ending[tagged.phase]);
        return new Walk.Sharing(tagged.others.jobs.total() + 1, granted, tagged.others.served == DRAW ? 0 : 1);
    }

    Truncation.Outcome solve(Truncation cut) {
        // Long and short jobs pile up about equally, so the queue can get twice as long as with exponential sizes.
        double ways = 1;
        for (int i = 1; i <= phases.count; i++) {
            ways *= 1 + Math.max(24, 2 * Math.log(cut.negligible()) / Math.log1p(-phases.idle)) / i;
        }
        double mostWays = MOST_WAYS[Math.min(phases.count, MOST_WAYS.length) - 1];
        TooLarge.unless(ways, mostWays, "ways to spread a queue over " + phases.count + " phases");
        Stationary<State> whole = new Stationary<>(
                new State(Counts.none(phases.count), DRAW),
                state -> state.jobs.total(),
                (state, moves) -> moves(state, 0, moves::to),
                state -> state.served == DRAW && state.jobs.total() > 0);
        Map<State, Double> found = whole.probabilities(0, cut.negligible());
        Set<Counts> region = found.keySet().stream().map(State::jobs).collect(Collectors.toSet());
        Predicate<TaggedState> insideCut = tagged -> region.contains(tagged.others.jobs.plus(tagged.phase));
        found.keySet().removeIf(whole.isInstant());
        List<TwoMoments> classes = new ArrayList<>();
        for (int own = 0; own < phases.classes(); own++) {
            StartStates<TaggedState> startStates = new StartStates<>();
            for (int phase = 0; phase < phases.count; phase++) {
                for (Map.Entry<State, Double> each : found.entrySet()) {
                    Counts jobs = each.getKey().jobs;
                    double probability = phases.start(own, phase) * cut.ifAsked(jobs.total(), each.getValue());
                    startStates.add(probability, new TaggedState(phase, new State(jobs, DRAW)), 0, 0);
                }
            }
            classes.add(startStates.total(this::walk, insideCut, 0));
        }
        return new Truncation.Outcome(cut.asked(found, state -> state.jobs.total()), classes);
    }
}
