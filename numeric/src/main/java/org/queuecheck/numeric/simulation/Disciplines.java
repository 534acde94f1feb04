package org.queuecheck.numeric.simulation;

import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Servers;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.rank.Stretch;

/** Makes the discipline of each policy. */
final class Disciplines {
    private Disciplines() {}

    /** A maker of fresh disciplines, each with its own stream of random choices. {@code scale} is a typical size. */
    static Function<UniformRandomProvider, Discipline> of(Policy policy, Servers servers, double scale) {
        Function<WaitingRoom, Discipline> with = room -> servers.count() == 1
                ? new OneAtATime(room, policy.isPreemptive())
                : new SeveralServers(servers, room, policy.isPreemptive());
        Function<WaitingRoom.Ranking, Function<UniformRandomProvider, Discipline>> ranked =
                ranking -> random -> with.apply(new WaitingRoom.Ranked(ranking, new JobOrder()));
        return switch (policy.kind()) {
            case FCFS -> random -> with.apply(new WaitingRoom.Line(new IntList(), new IntList()));
            case LCFS, PLCFS -> random -> with.apply(new WaitingRoom.Pile(new IntList(), null));
            case ROS, ROS_PR -> random -> with.apply(new WaitingRoom.Pile(new IntList(), random));
            case SJF, PSJF -> ranked.apply((jobs, job) -> jobs.size[job]);
            case LJF, PLJF -> ranked.apply((jobs, job) -> -jobs.size[job]);
            case SRPT -> ranked.apply((jobs, job) -> jobs.remaining[job]);
            case PRIORITY, PRIORITY_PR -> ranked.apply((jobs, job) -> jobs.jobClass[job]);
            case MFD -> random -> with.apply(new MostDiscriminated());
            case PS -> random -> new ProcessorSharing();
            case FB -> random -> new LeastAttainedService();
            case LRPT -> random -> new LongestRemaining();
            case FSP -> random -> new FairSojourn();
            case RANK -> byRank(policy.rank().orElseThrow(), scale);
        };
    }

    private static Function<UniformRandomProvider, Discipline> byRank(Rank rank, double scale) {
        Optional<Rank.Variable> variable = rank.onlyVariable();
        if (variable.isPresent() && variable.orElseThrow() != Rank.Variable.SIZE) {
            RankMap map = new RankMap(rank, variable.orElseThrow(), scale);
            return random -> new RisingRank(map);
        }
        WaitingRoom.Ranking ranking =
                (jobs, job) -> rank.at(jobs.size[job], jobs.size[job] - jobs.remaining[job], jobs.remaining[job]);
        return random -> {
            Discipline discipline = new OneAtATime(new WaitingRoom.Ranked(ranking, new JobOrder()), true);
            return variable.isPresent() ? discipline : new NeverRising(rank, discipline);
        };
    }

    /** Checks that a rank of several variables does not rise during any job's service. */
    private record NeverRising(Rank rank, Discipline checked) implements Discipline {
        @Override
        public void admit(int job, Station station) {
            double size = station.jobs.size[job];
            double previous = Double.POSITIVE_INFINITY;
            for (Stretch stretch : rank.whileServing(size).stretches(0, Math.nextDown(size), false)) {
                if (stretch.last() > stretch.first()
                        || stretch.first() > previous + 1e-13 * Math.abs(stretch.first())) {
                    throw new Rank.Intractable(
                            "simulation does not apply: the rank depends on several variables, and rises during service");
                }
                previous = stretch.last();
            }
            checked.admit(job, station);
        }

        @Override
        public double untilChange(Jobs jobs) {
            return checked.untilChange(jobs);
        }

        @Override
        public void serve(double duration, Station station) {
            checked.serve(duration, station);
        }

        @Override
        public void change(double duration, Station station) {
            checked.change(duration, station);
        }

        @Override
        public Discipline copy(UniformRandomProvider random) {
            return new NeverRising(rank, checked.copy(random));
        }
    }
}
