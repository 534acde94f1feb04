package org.queuecheck.verify.check;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.instance.Generator;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;
import org.queuecheck.verify.instance.Template;

/** Looks for a counterexample: at the corners, where the margin is smallest, on drawn instances, and in missed branches. */
final class Attack {
    private static final Set<Claim.Variable> ALL = EnumSet.allOf(Claim.Variable.class);
    private static final int STEPS_FROM_A_START = 45;
    private static final int MOST_BRANCHES = 16;

    /** Draws for each instance wanted, where an assumption turns some away. */
    private static final int DRAWS = 5;

    /** Scores above any margin. */
    private static final double EXCLUDED = 10;

    private final Judge judge;
    private final Space space;
    private final Evidence evidence;
    private final Effort effort;
    private final long seed;
    private long workBefore;
    private int drawn;

    Attack(Judge judge, Space space, Evidence evidence, Effort effort, long seed) {
        this.judge = judge;
        this.space = space;
        this.evidence = evidence;
        this.effort = effort;
        this.seed = seed;
    }

    /** Why the claim cannot be said to hold, if a part of it that is required was not reached. */
    Optional<String> run(boolean proved) {
        Optional<List<Instance>> listed = space.all();
        if (listed.isPresent()) {
            return tryAll(listed.orElseThrow());
        }
        if (judge.sources().simulated()) {
            return new SimulatedSearch(judge, space, evidence, effort).run(seed);
        }
        // What no seed has a say in comes first, and the draws have their own work, so a seed can only add to it.
        if (!proved) {
            searchCorners();
        }
        draw(proved);
        if (proved && evidence.admissible() == 0) {
            searchCorners();
        }
        return Optional.empty();
    }

    private Optional<String> tryAll(List<Instance> listed) {
        // A plain violation anywhere saves the long runs.
        boolean plainlyFalse = judge.sources().simulated()
                && listed.stream()
                        .takeWhile(instance -> hasWorkLeft(20))
                        .anyMatch(instance -> judge.read(instance, Route.FIRST).status() == Reading.Status.FALSE);
        workBefore = judge.work();
        // A short list is reported whole, so it is gone through even after a violation.
        listed.stream()
                .takeWhile(instance -> listed.size() <= ClaimCheck.MOST_CASES ? hasWorkLeft(20) : mayGoOn(20))
                .forEach(instance -> evidence.at(
                        instance,
                        key -> judge.decide(
                                key,
                                plainlyFalse || evidence.hasViolation()
                                        ? RunLengths.Need.OPTIONAL
                                        : RunLengths.Need.REQUIRED)));
        return evidence.readings().size() == listed.size()
                ? Optional.empty()
                : Optional.of("the limit on work was reached before every listed instance was tried");
    }

    private void searchCorners() {
        CornerSearch corners = new CornerSearch(judge, space, evidence, effort);
        corners.run();
        List<Goal> goals = Goal.of(judge.claim);
        for (Goal goal : goals) {
            // Several goals share the steps, but each gets enough to be of use.
            int steps = (int) (effort.searchSteps() / Math.sqrt(goals.size()));
            if (!evidence.hasViolation()
                    && !new MarginSearch(judge, space, evidence, goal, steps, 2 * effort.work() / goals.size())
                            .run(corners.fewAtoms())) {
                evidence.noteGap("the limit on work cut short the search for a smaller margin");
            }
        }
    }

    private void draw(boolean proved) {
        workBefore = judge.work();
        long firstWorkBefore = judge.evaluations().firstWork();
        int wanted = Math.max(
                effort.instances() / (proved || space.isOneDimensional() ? 4 : 1),
                (space.isOneDimensional() ? 8 : 2) * space.kinds());
        int enough = evidence.admissible() + wanted;

        Stream<Instance> draws = evidence.hasViolation()
                ? Stream.of()
                : new Generator(space)
                        .draw(seed, wanted * (judge.claim.assumption().isPresent() ? DRAWS : 1));
        draws.takeWhile(instance -> evidence.admissible() < enough && mayGoOn(shareOfWork(proved)))
                .forEachOrdered(instance -> {
                    drawn++;
                    score(instance);
                });
        if (!proved && !evidence.hasViolation()) {
            searchRemainingDraws(wanted, firstWorkBefore + effort.work());
            branches().forEach(this::enter);
            descendFromTheBestDraws();
        }
    }

    /** With a proof there are no corners, so every kind of law gets a turn here, unless that is far beyond the limit. */
    private double shareOfWork(boolean proved) {
        if (drawn >= space.kinds() || !proved) {
            return proved ? 0.25 : 1;
        }
        return effort.firstRound(evidence.count(Reading.Status.TRUE) >= ClaimCheck.FEWEST_DRAWN);
    }

    /** A few ties at high precision can use up the work. The draws left are still searched for a plain violation. */
    private void searchRemainingDraws(int wanted, long end) {
        if (drawn < wanted && !hasWorkLeft(1)) {
            new Generator(space)
                    .draw(seed, wanted)
                    .takeWhile(instance ->
                            judge.evaluations().firstWork() < end && !evidence.hasViolation() && !judge.isOutOfTime())
                    .filter(instance -> !evidence.readings().containsKey(instance))
                    .filter(instance -> judge.read(instance, Route.FIRST).status() == Reading.Status.FALSE)
                    .forEachOrdered(this::score);
        }
    }

    private boolean mayGoOn(double shareOfWork) {
        return !evidence.hasViolation() && hasWorkLeft(shareOfWork);
    }

    private boolean hasWorkLeft(double shareOfWork) {
        return judge.work() - workBefore < shareOfWork * effort.work() && !judge.isOutOfTime();
    }

    /** Lower is nearer to a counterexample. An instance that misses the assumption scores by how far it misses. */
    private double score(Instance instance) {
        return score(evidence.at(instance, judge::decide));
    }

    private static double score(Reading reading) {
        return switch (reading.status()) {
            case FALSE -> -1;
            case EXCLUDED -> EXCLUDED + Math.abs(reading.margin());
            default -> Math.min(reading.margin(), EXCLUDED);
        };
    }

    /** The formulas whose sign picks a branch of abs, min, max or if. */
    private Stream<Formula> branches() {
        return judge.claim
                .statement()
                .formula()
                .unboundParts()
                .flatMap(part -> {
                    if (part.calls(Builtin.IF)) {
                        Formula shortfall = shortfall(part.operand(0));
                        return Stream.of(shortfall, Formula.apply(Operator.NEGATE, shortfall));
                    }
                    if (part.calls(Builtin.ABS)) {
                        return Stream.of(part.operand(0), Formula.apply(Operator.NEGATE, part.operand(0)));
                    }
                    List<Formula> choices =
                            part.calls(Builtin.MIN) || part.calls(Builtin.MAX) ? part.operands() : List.of();
                    return choices.stream()
                            .flatMap(a ->
                                    choices.stream().filter(b -> !b.equals(a)).map(a::minus));
                })
                .distinct()
                .limit(MOST_BRANCHES);
    }

    /** A number that is negative where the condition is met. */
    private static Formula shortfall(Formula condition) {
        Formula left = condition.operand(0);
        return switch (((Formula.Operation) condition).operator()) {
            case NOT -> Formula.apply(Operator.NEGATE, shortfall(left));
            case AND -> Builtin.MAX.of(shortfall(left), shortfall(condition.operand(1)));
            case OR -> Builtin.MIN.of(shortfall(left), shortfall(condition.operand(1)));
            case EQUAL -> Builtin.ABS.of(left.minus(condition.operand(1)));
            case LESS, AT_MOST -> left.minus(condition.operand(1));
            default -> condition.operand(1).minus(left);
        };
    }

    /** Drives a formula below 0, if no instance has yet. */
    private void enter(Formula branch) {
        if (!mayGoOn(1.5)) {
            return;
        }
        Map<Instance, Double> values = new HashMap<>();
        ToDoubleFunction<Instance> value =
                instance -> values.computeIfAbsent(instance, key -> judge.value(branch, key));
        List<Instance> admissible = evidence.sample().entrySet().stream()
                .filter(entry -> entry.getValue().isTrue())
                .map(Map.Entry::getKey)
                .limit(effort.instances())
                .toList();

        if (admissible.stream().anyMatch(instance -> value.applyAsDouble(instance) < 0)) {
            return;
        }
        for (Instance start :
                bestOfEachKind(admissible.stream(), value).limit(4).toList()) {
            CompassSearch.minimise(
                    space,
                    start,
                    ALL,
                    instance -> {
                        double distance = value.applyAsDouble(instance);
                        return distance < 0 && score(instance) > EXCLUDED ? Double.NaN : distance;
                    },
                    4 * STEPS_FROM_A_START,
                    () -> mayGoOn(1.5));
        }
    }

    /** The draws favour the numbers that the claim mentions, where it may have a dip too narrow for any survey. */
    private void descendFromTheBestDraws() {
        // A tie shows no way down, and an equation that is met has no margin.
        Stream<Instance> sloping = evidence.sample().entrySet().stream()
                .filter(entry -> score(entry.getValue()) > 0 && score(entry.getValue()) < EXCLUDED)
                .map(Map.Entry::getKey);
        ToDoubleFunction<Instance> relative = instance -> score(instance) / Goal.congestion(instance);
        bestOfEachKind(sloping, relative)
                .limit(effort.instances() / 100)
                .toList()
                .forEach(start ->
                        CompassSearch.minimise(space, start, ALL, relative, STEPS_FROM_A_START, () -> mayGoOn(1.5)));
    }

    private static Stream<Instance> bestOfEachKind(Stream<Instance> instances, ToDoubleFunction<Instance> score) {
        Set<Template> kinds = new HashSet<>();
        return instances.toList().stream()
                .sorted(Comparator.comparingDouble(score))
                .filter(instance -> kinds.add(instance.recipe().template()));
    }
}
