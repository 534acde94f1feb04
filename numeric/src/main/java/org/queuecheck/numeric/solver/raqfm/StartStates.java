package org.queuecheck.numeric.solver.raqfm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The places where a tagged job may start its walk, with their probabilities. */
final class StartStates<S> {
    private record Entry<S>(S state, double probability) {}

    /** By the counts behind and ahead. */
    private final List<List<List<Entry<S>>>> byCounts = new ArrayList<>();

    private final List<S> states = new ArrayList<>();
    private int mostAhead;

    void add(double probability, S state, int ahead, int behind) {
        if (probability > 0) {
            grown(grown(byCounts, behind), ahead).add(new Entry<>(state, probability));
            states.add(state);
            mostAhead = Math.max(mostAhead, ahead);
        }
    }

    private static <T> List<T> grown(List<List<T>> lists, int index) {
        while (lists.size() <= index) {
            lists.add(new ArrayList<>());
        }
        return lists.get(index);
    }

    /** The moments from each place, times its probability, added up. */
    TwoMoments total(Walk<S> walk, Predicate<S> insideCut, int mostCounted) {
        TwoMoments[] total = {TwoMoments.ZERO};
        if (!states.isEmpty()) {
            new WalkEquations<>(walk, insideCut, states, mostAhead).solve(mostCounted, (ahead, behind, moments) -> {
                if (behind < byCounts.size() && ahead < byCounts.get(behind).size()) {
                    for (Entry<S> entry : byCounts.get(behind).get(ahead)) {
                        total[0] = total[0].plus(entry.probability, moments.apply(entry.state));
                    }
                }
            });
        }
        return total[0];
    }
}
