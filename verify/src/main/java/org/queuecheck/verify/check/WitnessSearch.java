package org.queuecheck.verify.check;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.analytic.proof.Proof;
import org.queuecheck.verify.check.Reading.Status;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.instance.Corners;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;

/** Checks a claim that says "there exists": for each drawn instance, looks for values of the other variables that meet it. */
record WitnessSearch(Judge judge, Space space, Evidence evidence, Effort effort) {
    private static final int STARTS = 3;
    private static final int STEPS_FROM_A_START = 60;

    /** Adds a witness to the evidence for each instance, or its nearest miss. Returns where none was found, if anywhere. */
    Optional<Instance> run() {
        Optional<Instance> lacking = Optional.empty();
        Set<Instance> done = new HashSet<>();
        int misses = 0;
        Optional<List<Instance>> listed = space.all();
        for (Instance outer : listed.orElseGet(this::outerInstances)) {
            List<Instance> grid = space.across(outer, judge.claim.exists());
            if (!done.add(grid.get(0))) {
                continue;
            }
            if (judge.work() > (listed.isPresent() ? ViolationSearch.WORK_FOR_A_LIST : 3) * effort.work()) {
                // Drawn instances are a sample anyway, but each listed one needs its witness.
                return lacking.or(() -> listed.map(all -> outer));
            }
            Evidence local = search(outer, grid);
            Optional<Instance> witness = local.first(Status.TRUE).or(() -> local.first(Status.VACUOUS));
            if (witness.isPresent() || local.admissible() == 0) {
                keep(witness.orElse(grid.get(0)), local);
            } else if (local.count(Status.FALSE) == local.admissible() && isExhaustive(outer, grid, local)) {
                keep(local.first(Status.FALSE).orElseThrow(), local);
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

    /** The ends of the ranges come first. Moderate instances suit simulation, since the others seldom give an interval. */
    private List<Instance> outerInstances() {
        if (judge.sources.simulated()) {
            int count = effort.simulatedInstances();
            return Stream.concat(IntStream.range(0, count).mapToObj(space::moderate), judge.draw(count / 3))
                    .toList();
        }
        int count = Math.max(effort.instances() / 2, 2 * space.kinds());
        Stream<Instance> corners = new Corners(space).ofPlainLaws(space.templates());
        return Stream.concat(corners.limit(count), judge.draw(count)).toList();
    }

    private void keep(Instance instance, Evidence local) {
        evidence.at(instance, key -> requireNonNull(local.readings().get(key)));
    }

    /** Whether no witness can have been missed: all candidates were tried, or the statement is provably false. */
    private boolean isExhaustive(Instance outer, List<Instance> grid, Evidence local) {
        return (space.isFinite(outer, judge.claim.exists())
                        && local.readings().keySet().containsAll(grid))
                || judge.prover.provesOpposite();
    }

    private Evidence search(Instance outer, List<Instance> grid) {
        Evidence local = new Evidence();
        long end = judge.work() + 2 * effort.work();
        BooleanSupplier goOn = () -> local.count(Status.TRUE) == 0
                && judge.work() < end
                && !judge.isOutOfTime()
                && (!judge.sources.simulated() || local.readings().size() < effort.simulatedInstances());
        ToDoubleFunction<Instance> shortfall = instance -> {
            Reading reading = local.at(instance, judge::decide);
            return reading.isTrue() ? -1 : Math.abs(reading.margin()) + (reading.is(Status.EXCLUDED) ? 10 : 0);
        };
        local.at(grid.get(0), judge::decide);
        grid.stream().takeWhile(instance -> goOn.getAsBoolean()).forEach(instance -> local.at(instance, judge::decide));
        if (!space.isFinite(outer, judge.claim.exists())) {
            for (Instance start : List.copyOf(local.readings().keySet()).stream()
                    .sorted(Comparator.comparingDouble(shortfall))
                    .limit(STARTS)
                    .toList()) {
                CompassSearch.minimise(space, start, judge.claim.exists(), shortfall, STEPS_FROM_A_START, goOn);
            }
        }
        return local;
    }

    /** The claim is proved if its other variables take finitely many values, each with a proved witness. */
    Optional<Proof> prove() {
        Set<Claim.Variable> others = EnumSet.allOf(Claim.Variable.class);
        others.removeAll(judge.claim.exists());
        Instance start = space.moderate(0);
        if (!judge.prover.applies() || !space.isFinite(start, others)) {
            return Optional.empty();
        }
        Map<List<Object>, Instance> witnesses = new HashMap<>();
        evidence.readings().forEach((instance, reading) -> {
            if (reading.isTrue()) {
                witnesses.putIfAbsent(given(instance, others), instance);
            }
        });
        List<Instance> wanted = space.across(start, others).stream()
                .map(instance -> witnesses.get(given(instance, others)))
                .distinct()
                .toList();
        return wanted.contains(null) ? Optional.empty() : judge.prover.proveWitnesses(wanted);
    }

    /** What an instance has for the variables that need no witness. A law is known by its kind, as parameters may change it. */
    private static List<Object> given(Instance instance, Set<Claim.Variable> variables) {
        return variables.stream()
                .<Object>map(variable -> switch (variable) {
                    case SIZE -> instance.recipe().template();
                    case LOAD -> instance.load();
                    case X -> Optional.ofNullable(instance.x());
                    case PARAMETERS -> instance.parameters();
                })
                .toList();
    }
}
