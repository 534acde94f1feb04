package org.queuecheck.numeric.solver.raqfm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.queuecheck.numeric.solver.markov.Chain;
import org.queuecheck.numeric.solver.markov.Counts;
import org.queuecheck.numeric.solver.markov.Phases;
import org.queuecheck.numeric.solver.markov.TooLarge;

/** Preemptive priority among exponential classes at one server. Each class has a cut of its own. */
final class PreemptivePriority {
    private static final double MOST_FOUND = 3e6;

    private final double[] arrivals;
    private final double[] services;

    /** Each class is one phase. */
    PreemptivePriority(Phases phases) {
        arrivals = new double[phases.count];
        services = new double[phases.count];
        for (int phase = 0; phase < phases.count; phase++) {
            arrivals[phases.jobClass[phase]] = phases.arrivalRate * phases.start[phase];
            services[phases.jobClass[phase]] = phases.ending[phase];
        }
    }

    /** The moves of the classes above one, which never notice it. */
    private void moves(Counts higher, BiConsumer<Double, Counts> sink) {
        boolean served = false;
        for (int kind = 0; kind < higher.kinds(); kind++) {
            sink.accept(arrivals[kind], higher.plus(kind));
            if (!served && higher.of(kind) > 0) {
                served = true;
                sink.accept(services[kind], higher.minus(kind));
            }
        }
    }

    /**
     * The steady state with one more class, a slice for each count of it. That count falls only while no higher job is
     * present, so every rise from a slice returns to that state, and each slice follows from the one below.
     */
    private Map<Counts, Double> withClass(int kind, Map<Counts, Double> higher, double negligible) {
        Counts none = Counts.none(kind);
        Chain<Counts> slice = new Chain<>(List.of(none), higher::containsKey, (state, moves) -> {
            moves(state, moves::to);
            moves.to(arrivals[kind], none);
            moves.leak(state.equals(none) ? services[kind] : 0);
        });
        Map<Counts, Double> joint = new LinkedHashMap<>();
        double[] level = new double[slice.states.size()];
        DoubleStream loads = IntStream.rangeClosed(0, kind).mapToDouble(each -> arrivals[each] / services[each]);
        level[0] = services[kind] * (1 - loads.sum());
        double previous = 0;
        for (int count = 0; ; count++) {
            slice.equations.solveTransposed(level);
            double mass = Arrays.stream(level).sum();
            for (int i = 0; i < level.length; i++) {
                if (level[i] > 1e-3 * negligible) {
                    joint.put(slice.states.get(i).and(count), level[i]);
                }
                level[i] *= arrivals[kind];
            }
            if (count > 1 && mass <= negligible * (1 - mass / previous)) {
                return joint;
            }
            TooLarge.unless(joint.size(), MOST_FOUND, "states that an arrival can find");
            TooLarge.unless((double) count * slice.equations.cost(), 1e9, "steps for its steady state");
            previous = mass;
        }
    }

    /** The jobs ahead are of the tagged job's own class; behind are later ones of it, and all of lower classes. */
    private Walk<Counts> walk(int own) {
        return (higher, moves) -> {
            double granted = higher.total() == 0 ? 1 : 0;
            moves(higher, moves::to);
            moves.joinsBehind(Arrays.stream(arrivals, own, arrivals.length).sum());
            moves.turn(granted * services[own], higher, behind -> TwoMoments.ZERO);
            return new Walk.Sharing(higher.total() + 1, granted, 1);
        };
    }

    Truncation.Outcome solve(Truncation cut) {
        List<Map<Counts, Double>> steady = new ArrayList<>(List.of(Map.of(Counts.none(0), 1.0)));
        for (int kind = 0; kind < arrivals.length; kind++) {
            steady.add(withClass(kind, steady.get(kind), cut.negligible()));
        }
        Map<Counts, Double> found = steady.get(arrivals.length);
        TwoMoments[] classes = new TwoMoments[arrivals.length];
        // The lowest class is the likeliest to be too large.
        for (int own = arrivals.length - 1; own >= 0; own--) {
            StartStates<Counts> startStates = new StartStates<>();
            Map<Counts, Counts> shared = new HashMap<>();
            int mostCounted = 0;
            for (Map.Entry<Counts, Double> each : found.entrySet()) {
                Counts state = each.getKey();
                Counts higher = shared.computeIfAbsent(state.first(own), Function.identity());
                int counted = state.total() - higher.total();
                startStates.add(
                        cut.ifAsked(state.total(), each.getValue()), higher, state.of(own), counted - state.of(own));
                mostCounted = Math.max(mostCounted, counted);
            }
            classes[own] = startStates.total(walk(own), steady.get(own)::containsKey, mostCounted);
        }
        return new Truncation.Outcome(cut.asked(found, Counts::total), List.of(classes));
    }
}
