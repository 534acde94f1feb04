package org.queuecheck.verify.check;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.instance.Corners;
import org.queuecheck.verify.instance.Generator;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;

/** Checks a claim that says "there exists": for each drawn instance, looks for values of the other variables that meet it. */
final class WitnessSearch {
    private static final int STARTS = 3;
    private static final int STEPS_FROM_A_START = 60;

    private final Judge judge;
    private final Space space;
    private final Effort effort;
    private final Set<Claim.Variable> variables;

    WitnessSearch(Judge judge, Space space, Effort effort) {
        this.judge = judge;
        this.space = space;
        this.effort = effort;
        variables = judge.claim.exists();
    }

    /** Adds a witness to the evidence for each instance, or its nearest miss. Returns where none was found, if anywhere. */
    Optional<Instance> run(Evidence evidence, long seed) {
        Optional<Instance> lacking = Optional.empty();
        Set<Instance> done = new HashSet<>();
        int misses = 0;
        Optional<List<Instance>> listed = space.all();
        for (Instance outer : listed.orElseGet(() -> outerInstances(seed))) {
            List<Instance> grid = space.across(outer, variables);
            if (!done.add(grid.get(0))) {
                continue;
            }
            if (judge.work() > (listed.isPresent() ? 20 : 3) * effort.work()) {
                // Drawn instances are a sample anyway, but each listed one needs its witness.
                return lacking.or(() -> listed.map(all -> outer));
            }
            Evidence local = search(outer, grid);
            Optional<Instance> witness = local.first(Reading.Status.TRUE).or(() -> local.first(Reading.Status.VACUOUS));
            if (witness.isPresent() || local.admissible() == 0) {
                keep(witness.orElse(grid.get(0)), local, evidence);
            } else if (local.count(Reading.Status.FALSE) == local.admissible() && isExhaustive(outer, grid, local)) {
                keep(local.first(Reading.Status.FALSE).orElseThrow(), local, evidence);
                return Optional.empty();
            } else {
                lacking = lacking.or(() -> Optional.of(outer));
                misses++;
            }
            // After a miss, only a refutation can still change the verdict.
            if (misses > space.kinds() || judge.isOutOfTime()) {
                break;
            }
        }
        return lacking;
    }

    /** The ends of the ranges come first. Mild instances suit simulation, since the others seldom give an interval. */
    private List<Instance> outerInstances(long seed) {
        int count = judge.sources().simulated()
                ? effort.simulatedInstances()
                : Math.max(effort.instances() / 2, 2 * space.kinds());
        Stream<Instance> unseeded = judge.sources().simulated()
                ? IntStream.range(0, count).mapToObj(space::mild)
                : new Corners(space).ofPlainLaws(space.templates()).limit(count);
        return Stream.concat(
                        unseeded,
                        new Generator(space).draw(seed, judge.sources().simulated() ? count / 3 : count))
                .toList();
    }

    private static void keep(Instance instance, Evidence local, Evidence evidence) {
        evidence.at(instance, key -> requireNonNull(local.readings().get(key)));
    }

    /** Whether no witness can have been missed: all candidates were tried, or the statement is provably false. */
    private boolean isExhaustive(Instance outer, List<Instance> grid, Evidence local) {
        return (space.isFinite(outer, variables) && local.readings().keySet().containsAll(grid))
                || judge.prover.provesOpposite();
    }

    private Evidence search(Instance outer, List<Instance> grid) {
        Evidence local = new Evidence();
        long end = judge.work() + 2 * effort.work();
        BooleanSupplier goOn = () -> local.count(Reading.Status.TRUE) == 0
                && judge.work() < end
                && !judge.isOutOfTime()
                && (!judge.sources().simulated() || local.readings().size() < effort.simulatedInstances());
        ToDoubleFunction<Instance> shortfall = instance -> {
            Reading reading = local.at(instance, judge::decide);
            return reading.isTrue()
                    ? -1
                    : Math.abs(reading.margin()) + (reading.status() == Reading.Status.EXCLUDED ? 10 : 0);
        };
        local.at(grid.get(0), judge::decide);
        grid.stream().takeWhile(instance -> goOn.getAsBoolean()).forEach(instance -> local.at(instance, judge::decide));
        if (!space.isFinite(outer, variables)) {
            for (Instance start : List.copyOf(local.readings().keySet()).stream()
                    .sorted(Comparator.comparingDouble(shortfall))
                    .limit(STARTS)
                    .toList()) {
                CompassSearch.minimise(space, start, variables, shortfall, STEPS_FROM_A_START, goOn);
            }
        }
        return local;
    }
}
