package org.queuecheck.numeric.simulation;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.queuecheck.model.Policy;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.rank.Stretch;

/** Makes the discipline of each policy. */
final class Disciplines {
    private Disciplines() {}

    /** A maker of fresh disciplines, each with its own stream of random choices. {@code scale} is a typical size. */
    static Function<UniformRandomProvider, Discipline> of(Policy policy, double scale) {
        return switch (policy.kind()) {
            case MFD, ROS_PR -> throw new Rank.Intractable(policy + " is not simulated");
            case FCFS -> ranked(policy, job -> 0);
            case LCFS, PLCFS -> ranked(policy, job -> (double) -job.number);
            case SJF, PSJF -> ranked(policy, job -> job.size);
            case LJF, PLJF -> ranked(policy, job -> -job.size);
            case SRPT -> ranked(policy, job -> job.remaining);
            case PRIORITY, PRIORITY_PR -> ranked(policy, job -> job.jobClass);
            case ROS -> random -> new OneAtATime(new WaitingRoom.Lottery(random), null, job -> {});
            case PS -> random -> new ProcessorSharing();
            case FB -> random -> new LeastAttainedService();
            case LRPT -> random -> new LongestRemaining();
            case FSP -> random -> new FairSojourn();
            case RANK -> byRank(policy, policy.rank().orElseThrow(), scale);
        };
    }

    private static Function<UniformRandomProvider, Discipline> ranked(Policy policy, ToDoubleFunction<Job> rank) {
        return random -> OneAtATime.ranked(policy, rank);
    }

    private static Function<UniformRandomProvider, Discipline> byRank(Policy policy, Rank rank, double scale) {
        Optional<Rank.Variable> variable = rank.onlyVariable();
        if (variable.isPresent() && variable.orElseThrow() != Rank.Variable.SIZE) {
            RankMap map = new RankMap(rank, variable.orElseThrow(), scale);
            return random -> new RisingRank(map);
        }
        return random ->
                OneAtATime.ranked(policy, job -> rank.at(job.size, job.size - job.remaining, job.remaining), job -> {
                    if (variable.isEmpty()) {
                        requireNeverRising(rank, job.size);
                    }
                });
    }

    private static void requireNeverRising(Rank rank, double size) {
        double previous = Double.POSITIVE_INFINITY;
        for (Stretch stretch : rank.whileServing(size).stretches(0, Math.nextDown(size), false)) {
            if (stretch.last() > stretch.first() || stretch.first() > previous + 1e-13 * Math.abs(stretch.first())) {
                throw new Rank.Intractable(
                        "simulation does not apply: the rank depends on several variables, and rises during service");
            }
            previous = stretch.last();
        }
    }
}
