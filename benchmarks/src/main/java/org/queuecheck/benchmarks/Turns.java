package org.queuecheck.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * The nanoseconds a job of some cases, by round. A shared machine's speed drifts between one JMH fork and the next, so
 * here the cases take turns, and a ratio is the median over the rounds.
 */
record Turns(Map<Runner.Case, List<Double>> rounds) {
    private static final int ROUNDS = 5;

    /** Each case gets so many fresh JVMs, one after another. */
    static Turns take(List<Runner.Case> cases, int forks) throws IOException {
        Map<Runner.Case, List<Double>> rounds = new HashMap<>();
        for (int fork = 0; fork < forks; fork++) {
            List<Runner> runners = new ArrayList<>();
            try {
                for (Runner.Case task : cases) {
                    runners.add(new Runner(task));
                }
                // Round 0 holds the warm-ups, so its cases lie far apart in time.
                for (int round = 0; round <= ROUNDS; round++) {
                    for (int place = 0; place < runners.size(); place++) {
                        double time = runners.get(place).nanosecondsPerJob();
                        if (round > 0) {
                            rounds.computeIfAbsent(cases.get(place), unused -> new ArrayList<>())
                                    .add(time);
                        }
                    }
                }
            } finally {
                runners.forEach(Runner::close);
            }
        }
        return new Turns(rounds);
    }

    double time(Runner.Case task) {
        return new Median().evaluate(times(task));
    }

    double ratio(Runner.Case task, Runner.Case base) {
        double[] above = times(task);
        double[] below = times(base);
        return new Median()
                .evaluate(IntStream.range(0, above.length)
                        .mapToDouble(round -> above[round] / below[round])
                        .toArray());
    }

    private double[] times(Runner.Case task) {
        return requireNonNull(rounds.get(task)).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
