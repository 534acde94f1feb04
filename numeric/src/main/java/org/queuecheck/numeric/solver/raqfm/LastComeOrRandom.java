package org.queuecheck.numeric.solver.raqfm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.queuecheck.numeric.solver.markov.Chain;
import org.queuecheck.numeric.solver.markov.Phases;
import org.queuecheck.numeric.solver.markov.Resolvent;
import org.queuecheck.numeric.solver.markov.TooLarge;

/** LCFS and random order at one server. The two differ only in the wait. */
final class LastComeOrRandom {
    enum Order {
        LAST_COME,
        RANDOM
    }

    /** So many jobs will be served first, or may be, and the one in service is in this phase. */
    private record Rivals(int count, int phase) {
        /** Neighbouring counts fall into neighbouring buckets, which keeps a long chain in the cache. */
        @Override
        public int hashCode() {
            return count + phase * 1_000_003;
        }
    }

    private final Phases phases;
    private final Truncation cut;

    /** From one job present upwards. */
    private final List<double[]> levels;

    /** For each class, the moments gained in its own service, by the number of others present at the start. */
    private final List<TwoMoments[]> service = new ArrayList<>();

    LastComeOrRandom(Phases phases, Truncation cut) {
        this.phases = phases;
        this.cut = cut;
        levels = Resolvent.levels(phases, cut.negligible(), 2e7 / (phases.count + 8));
        IntStream.range(0, phases.classes()).forEach(own -> service.add(new TwoMoments[levels.size() + 1]));
        List<Integer> all = IntStream.range(0, phases.count).boxed().toList();
        List<Integer> starts =
                all.stream().filter(phase -> phases.start[phase] > 0).toList();
        new WalkEquations<>(this::inService, phase -> true, all, 0).solve(levels.size(), (ahead, behind, moments) -> {
            service.forEach(table -> table[behind] = TwoMoments.ZERO);
            for (int phase : starts) {
                int own = phases.jobClass[phase];
                service.get(own)[behind] =
                        service.get(own)[behind].plus(phases.start(own, phase), moments.apply(phase));
            }
        });
    }

    private Walk.Sharing inService(int phase, Walk.Moves<Integer> moves) {
        moves.joinsBehind(phases.arrivalRate);
        moves.to(phases.onward[phase], phase + 1);
        moves.leaves(phases.ending[phase]);
        return new Walk.Sharing(1, 1, 1);
    }

    /** Under LCFS the rivals are the job in service and later arrivals; under random order, all other jobs. */
    private Walk.Sharing waiting(Rivals rivals, Walk.Moves<Rivals> moves, Order order, TwoMoments[] ownService) {
        moves.to(phases.arrivalRate, new Rivals(rivals.count + 1, rivals.phase));
        moves.to(phases.onward[rivals.phase], new Rivals(rivals.count, rivals.phase + 1));
        double ending = phases.ending[rivals.phase];
        double chosen = order == Order.RANDOM || rivals.count == 1 ? 1.0 / rivals.count : 0;
        int left = rivals.count - 1;
        moves.turn(ending * chosen, new Rivals(left, 0), behind -> ownService[left + behind]);
        for (int phase = 0; phase < phases.count && ending > 0; phase++) {
            moves.to(ending * (1 - chosen) * phases.start[phase], new Rivals(left, phase));
        }
        return new Walk.Sharing(rivals.count + 1, 0, 1);
    }

    Truncation.Outcome byWalk(Order order) {
        boolean random = order == Order.RANDOM;
        TooLarge.unless((double) levels.size() * phases.count, Chain.MOST_STATES, "states");
        StartStates<Rivals> startStates = new StartStates<>();
        double alone = cut.ifAsked(0, phases.idle);
        double asked = alone;
        for (int jobs = 1; jobs <= levels.size(); jobs++) {
            for (int phase = 0; phase < phases.count; phase++) {
                double probability = cut.ifAsked(jobs, levels.get(jobs - 1)[phase]);
                startStates.add(probability, new Rivals(random ? jobs : 1, phase), 0, random ? 0 : jobs - 1);
                asked += probability;
            }
        }
        List<TwoMoments> classes = new ArrayList<>();
        for (TwoMoments[] ownService : service) {
            Walk<Rivals> walk = (rivals, moves) -> waiting(rivals, moves, order, ownService);
            TwoMoments total =
                    startStates.total(walk, rivals -> rivals.count <= levels.size(), random ? 0 : levels.size());
            classes.add(total.plus(alone, ownService[0]));
        }
        return new Truncation.Outcome(asked, classes);
    }

    /**
     * Under LCFS the wait is a first passage from n jobs to n - 1. With f(n) and g(n) the moments of the discrimination
     * in it, f(n) = R (f(n + 1) - 1 / (lambda n)) and g(n) = R (g(n + 1) + 2 f(n + 1) alpha f(n) - 2 f(n) / (lambda n)).
     */
    Truncation.Outcome lcfsByFirstPassage() {
        Resolvent step = new Resolvent(phases, 1);
        double[] mean = new double[phases.count];
        double[] square = new double[phases.count];
        double alone = cut.ifAsked(0, phases.idle);
        double asked = alone;
        TwoMoments[] totals = new TwoMoments[phases.classes()];
        Arrays.setAll(totals, own -> TwoMoments.ZERO.plus(alone, service.get(own)[0]));
        for (int found = levels.size(); found >= 1; found--) {
            double share = 1 / (phases.arrivalRate * (found + 1));
            double[] above = mean;
            mean = above.clone();
            for (int i = 0; i < mean.length; i++) {
                mean[i] -= share;
            }
            mean = step.timesColumn(mean);
            double fresh = Phases.dot(phases.start, mean);
            double probability = 0;
            double[] level = levels.get(found - 1);
            for (int i = 0; i < mean.length; i++) {
                square[i] += 2 * (above[i] * fresh - mean[i] * share);
                probability += level[i];
            }
            square = step.timesColumn(square);
            double waiting = Phases.dot(level, mean);
            for (int own = 0; own < totals.length; own++) {
                TwoMoments served = service.get(own)[found - 1];
                totals[own] = totals[own].plus(
                        cut.ifAsked(found, 1),
                        new TwoMoments(waiting, Phases.dot(level, square) + 2 * waiting * served.first())
                                .plus(probability, served));
            }
            asked += cut.ifAsked(found, probability);
        }
        return new Truncation.Outcome(asked, List.of(totals));
    }
}
