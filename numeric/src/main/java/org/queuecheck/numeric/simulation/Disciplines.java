package org.queuecheck.numeric.simulation;

import static org.queuecheck.numeric.simulation.Disciplines.Trait.NON_BLOCKING;
import static org.queuecheck.numeric.simulation.Disciplines.Trait.NO_WAIT;
import static org.queuecheck.numeric.simulation.Disciplines.Trait.SHIELDING;
import static org.queuecheck.numeric.simulation.Disciplines.Trait.UNSHARED;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Servers;
import org.queuecheck.model.rank.Descent;
import org.queuecheck.model.rank.Rank;

/** What the simulator knows of each policy: how to make its discipline, and its traits. */
final class Disciplines {
    /** Each is a promise. Where one is left out, a metric is declined or an interval withheld, but no value is wrong. */
    enum Trait {
        /** No server is ever shared, so preemptions can be counted. */
        UNSHARED,
        /** One large job cannot hold up all that arrive during its service. */
        NON_BLOCKING,
        /** A job's delay does not grow with the size of a larger one. */
        SHIELDING,
        /** Every arrival is served at once. */
        NO_WAIT
    }

    private record Entry(Function<UniformRandomProvider, Discipline> maker, List<Trait> traits) {
        static Entry of(Function<UniformRandomProvider, Discipline> maker, Trait... traits) {
            return new Entry(maker, List.of(traits));
        }
    }

    private Disciplines() {}

    /** A maker of fresh disciplines, each with its own stream of random choices. {@code scale} is a typical size. */
    static Function<UniformRandomProvider, Discipline> of(Policy policy, Servers servers, double scale) {
        return entry(policy, servers, scale).maker;
    }

    static boolean has(Policy policy, Trait trait) {
        return entry(policy, Servers.ONE, 1).traits.contains(trait);
    }

    private static Entry entry(Policy policy, Servers servers, double scale) {
        Function<WaitingRoom, Discipline> with = room -> servers.count() == 1
                ? new OneAtATime(room, policy.isPreemptive())
                : new SeveralServers(servers, room, policy.isPreemptive());
        Function<WaitingRoom.Ranking, Function<UniformRandomProvider, Discipline>> ranked =
                ranking -> random -> with.apply(new WaitingRoom.Ranked(ranking, new JobOrder()));
        Function<UniformRandomProvider, Discipline> latest =
                random -> with.apply(new WaitingRoom.Pile(new IntList(), null));
        Function<UniformRandomProvider, Discipline> drawn =
                random -> with.apply(new WaitingRoom.Pile(new IntList(), random));
        Function<UniformRandomProvider, Discipline> smallest = ranked.apply((jobs, job) -> jobs.size[job]);
        return switch (policy.kind()) {
            case FCFS -> Entry.of(random -> with.apply(new WaitingRoom.Line(new IntList(), new IntList())), UNSHARED);
            case LCFS -> Entry.of(latest, UNSHARED);
            case PLCFS -> Entry.of(latest, UNSHARED, NON_BLOCKING, NO_WAIT);
            case ROS -> Entry.of(drawn, UNSHARED);
            case ROS_PR -> Entry.of(drawn, UNSHARED, NON_BLOCKING);
            case SJF -> Entry.of(smallest, UNSHARED);
            case PSJF -> Entry.of(smallest, UNSHARED, NON_BLOCKING, SHIELDING);
            case LJF, PLJF -> Entry.of(ranked.apply((jobs, job) -> -jobs.size[job]), UNSHARED);
            case SRPT -> Entry.of(ranked.apply((jobs, job) -> jobs.remaining[job]), UNSHARED, NON_BLOCKING, SHIELDING);
            case PRIORITY, PRIORITY_PR -> Entry.of(ranked.apply((jobs, job) -> jobs.jobClass[job]), UNSHARED);
            case MFD -> Entry.of(random -> with.apply(new MostDiscriminated()), UNSHARED);
            case PS -> Entry.of(random -> new ProcessorSharing(), NON_BLOCKING, NO_WAIT);
            case FB -> Entry.of(random -> new LeastAttainedService(), NON_BLOCKING, SHIELDING, NO_WAIT);
            case LRPT -> Entry.of(random -> new LongestRemaining());
            case FSP -> Entry.of(random -> new FairSojourn(), UNSHARED, NON_BLOCKING);
            case RANK -> Entry.of(byRank(policy.rank().orElseThrow(), scale));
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
        Function<UniformRandomProvider, Discipline> unchecked =
                random -> new OneAtATime(new WaitingRoom.Ranked(ranking, new JobOrder()), true);
        if (!rank.mayRise()) {
            return unchecked;
        }
        Descent descent = rank.descent();
        return unchecked.andThen(discipline -> new NeverRising(descent, discipline));
    }
}
