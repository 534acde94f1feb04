package org.queuecheck.numeric.solver.raqfm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.queuecheck.numeric.solver.markov.Chain;
import org.queuecheck.numeric.solver.markov.Counts;
import org.queuecheck.numeric.solver.markov.Phases;
import org.queuecheck.numeric.solver.markov.Stationary;
import org.queuecheck.numeric.solver.markov.TooLarge;

/** Random order with a new draw, among all jobs present, at every arrival and departure. */
final class PreemptiveRandom {
    /** In place of the served job's phase: a draw is being made, or none is present. */
    private static final int DRAW = -1;

    private static final int TAGGED = -2;

    /** The phases of the jobs present, and that of the one in service. */
    private record Crowd(Counts jobs, int served) {}

    /** The tagged job's phase, and the crowd without it. */
    private record Seen(int phase, Crowd others) {}

    private final Phases phases;

    PreemptiveRandom(Phases phases) {
        this.phases = phases;
    }

    /** The moves of a crowd that so many more jobs stand outside. The rates of a draw add up to the arrival rate. */
    private void moves(Crowd crowd, int outside, BiConsumer<Double, Crowd> sink) {
        int present = crowd.jobs.total() + outside;
        for (int phase = 0; phase < phases.count; phase++) {
            if (crowd.served == DRAW && crowd.jobs.of(phase) > 0) {
                sink.accept(phases.arrivalRate * crowd.jobs.of(phase) / present, new Crowd(crowd.jobs, phase));
            } else if ((crowd.served != DRAW || present == 0) && phases.start[phase] > 0) {
                sink.accept(phases.arrivalRate * phases.start[phase], new Crowd(crowd.jobs.plus(phase), DRAW));
            }
        }
        if (crowd.served == DRAW && outside > 0) {
            sink.accept(phases.arrivalRate / present, new Crowd(crowd.jobs, TAGGED));
        } else if (crowd.served >= 0) {
            Counts rest = crowd.jobs.minus(crowd.served);
            sink.accept(phases.ending[crowd.served], new Crowd(rest, DRAW));
            if (phases.onward[crowd.served] > 0) {
                sink.accept(phases.onward[crowd.served], new Crowd(rest.plus(crowd.served + 1), crowd.served + 1));
            }
        }
    }

    private final class Whole implements Stationary.Model<Crowd> {
        @Override
        public Crowd empty() {
            return new Crowd(Counts.none(phases.count), DRAW);
        }

        @Override
        public int jobs(Crowd crowd) {
            return crowd.jobs.total();
        }

        @Override
        public void moves(Crowd crowd, Chain.Moves<Crowd> moves) {
            PreemptiveRandom.this.moves(crowd, 0, moves::to);
        }

        @Override
        public boolean isInstant(Crowd crowd) {
            return crowd.served == DRAW && crowd.jobs.total() > 0;
        }
    }

    private final class Tagged implements Walk<Seen> {
        private final Set<Counts> region;

        Tagged(Set<Counts> region) {
            this.region = region;
        }

        @Override
        public void moves(Seen seen, Moves<Seen> moves) {
            PreemptiveRandom.this.moves(seen.others, 1, (rate, next) -> moves.to(rate, new Seen(seen.phase, next)));
            moves.to(granted(seen) * phases.onward[seen.phase], new Seen(seen.phase + 1, seen.others));
            moves.leaves(granted(seen) * phases.ending[seen.phase]);
        }

        @Override
        public int jobs(Seen seen) {
            return seen.others.jobs.total() + 1;
        }

        @Override
        public double serviceRate(Seen seen) {
            return seen.others.served == DRAW ? 0 : 1;
        }

        @Override
        public double granted(Seen seen) {
            return seen.others.served == TAGGED ? 1 : 0;
        }

        @Override
        public boolean isInside(Seen seen) {
            return region.contains(seen.others.jobs.plus(seen.phase));
        }
    }

    Truncation.Outcome solve(Truncation cut) {
        // Long and short jobs pile up about equally, so the queue can get twice as long as with exponential sizes.
        double ways = 1;
        for (int i = 1; i <= phases.count; i++) {
            ways *= 1 + Math.max(24, 2 * Math.log(cut.negligible()) / Math.log1p(-phases.idle)) / i;
        }
        TooLarge.unless(
                ways,
                phases.count == 1 ? 3e5 : phases.count == 2 ? 1.2e5 : 2.5e4,
                "ways to spread a queue over " + phases.count + " phases");
        Whole whole = new Whole();
        Map<Crowd, Double> found = Stationary.of(whole, 0, cut.negligible());
        Tagged walk = new Tagged(found.keySet().stream().map(Crowd::jobs).collect(Collectors.toSet()));
        found.keySet().removeIf(whole::isInstant);
        List<TwoMoments> classes = new ArrayList<>();
        for (int own = 0; own < phases.classes(); own++) {
            StartStates<Seen> entries = new StartStates<>();
            for (int phase = 0; phase < phases.count; phase++) {
                for (Map.Entry<Crowd, Double> each : found.entrySet()) {
                    Counts jobs = each.getKey().jobs;
                    entries.add(
                            phases.start(own, phase) * cut.ifAsked(jobs.total(), each.getValue()),
                            new Seen(phase, new Crowd(jobs, DRAW)),
                            0,
                            0);
                }
            }
            classes.add(entries.total(walk, 0));
        }
        return new Truncation.Outcome(
                found.entrySet().stream()
                        .mapToDouble(each -> cut.ifAsked(each.getKey().jobs.total(), each.getValue()))
                        .sum(),
                classes);
    }
}
