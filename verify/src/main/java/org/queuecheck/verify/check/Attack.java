package org.queuecheck.verify.check;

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
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.instance.Generator;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;
import org.queuecheck.verify.instance.Template;

/** Looks for a counterexample: on drawn instances, in branches that those missed, and where the margin is smallest. */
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

    Attack(Judge judge, Space space, Evidence evidence, Effort effort, long seed) {
        this.judge = judge;
        this.space = space;
        this.evidence = evidence;
        this.effort = effort;
        this.seed = seed;
    }

    /** Returns false if the claim lists its instances and the work ran out before the last. */
    boolean run(boolean proved) {
        Optional<List<Instance>> listed = space.all();
        if (listed.isPresent()) {
            // A short list is reported whole, so it is gone through even after a violation.
            boolean whole = listed.orElseThrow().size() <= ClaimCheck.MOST_CASES;
            listed.orElseThrow().stream()
                    .takeWhile(instance -> whole ? hasWorkLeft(20) : mayGoOn(20))
                    .forEach(this::score);
            return evidence.readings().size() == listed.orElseThrow().size();
        }
        if (judge.isSimulated()) {
            simulatedInstances(space, effort, seed).stream()
                    .takeWhile(instance -> mayGoOn(1))
                    .forEach(this::score);
            return true;
        }
        int wanted = Math.max(
                effort.instances() / (proved || space.isOneDimensional() ? 4 : 1),
                (space.isOneDimensional() ? 8 : 2) * space.kinds());
        // Every kind of law gets a turn, unless that is far beyond the limit.
        new Generator(space)
                .draw(seed, wanted * (judge.claim.assumption().isPresent() ? DRAWS : 1))
                .takeWhile(instance -> evidence.admissible() < wanted && mayGoOn(shareOfWork(proved)))
                .forEachOrdered(this::score);
        if (!proved || evidence.admissible() == 0) {
            skim(wanted);
            branches().forEach(this::enter);
            lowerTheMargin();
        }
        return true;
    }

    private double shareOfWork(boolean proved) {
        if (evidence.readings().size() >= space.kinds()) {
            return proved ? 0.25 : 1;
        }
        return effort.firstRound(proved && evidence.count(Reading.Status.TRUE) >= ClaimCheck.FEWEST_DRAWN);
    }

    /** A few ties at high precision can use up the work. The draws left are still searched for a plain violation. */
    private void skim(int wanted) {
        if (evidence.readings().size() < wanted && !hasWorkLeft(1)) {
            new Generator(space)
                    .draw(seed, wanted)
                    .takeWhile(instance -> judge.firstWork() < effort.work()
                            && evidence.count(Reading.Status.FALSE) == 0
                            && !judge.isOutOfTime())
                    .filter(instance -> !evidence.readings().containsKey(instance))
                    .filter(instance -> judge.read(instance, Route.FIRST).status() == Reading.Status.FALSE)
                    .forEachOrdered(this::score);
        }
    }

    /** Mostly mild instances, since the others seldom give usable intervals. */
    static List<Instance> simulatedInstances(Space space, Effort effort, long seed) {
        int count = effort.simulatedInstances();
        return Stream.concat(
                        IntStream.range(0, count).mapToObj(space::mild), new Generator(space).draw(seed, count / 3))
                .distinct()
                .toList();
    }

    private boolean mayGoOn(double shareOfWork) {
        return evidence.count(Reading.Status.FALSE) == 0 && hasWorkLeft(shareOfWork);
    }

    private boolean hasWorkLeft(double shareOfWork) {
        return judge.work() < shareOfWork * effort.work() && !judge.isOutOfTime();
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
                    if (part.calls("if")) {
                        Formula shortfall = shortfall(part.operand(0));
                        return Stream.of(shortfall, Formula.apply(Operator.NEGATE, shortfall));
                    }
                    if (part.calls("abs")) {
                        return Stream.of(part.operand(0), Formula.apply(Operator.NEGATE, part.operand(0)));
                    }
                    List<Formula> choices = part.calls("min") || part.calls("max") ? part.operands() : List.of();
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
            case AND -> Formula.call("max", shortfall(left), shortfall(condition.operand(1)));
            case OR -> Formula.call("min", shortfall(left), shortfall(condition.operand(1)));
            case EQUAL -> Formula.call("abs", left.minus(condition.operand(1)));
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
        List<Instance> admissible = evidence.readings().entrySet().stream()
                .filter(entry -> entry.getValue().isTrue())
                .map(Map.Entry::getKey)
                .limit(effort.instances())
                .toList();
        if (admissible.stream().anyMatch(instance -> value.applyAsDouble(instance) < 0)) {
            return;
        }
        for (Instance start :
                bestOfEachKind(admissible.stream(), value).limit(4).toList()) {
            Descent.minimise(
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

    private void lowerTheMargin() {
        boolean scarce = evidence.admissible() < effort.instances() / 4;
        int end = evidence.readings().size() + effort.searchSteps() / (space.isOneDimensional() ? 3 : 1);
        BooleanSupplier goOn = () -> mayGoOn(2) && evidence.readings().size() < end;
        // A tie shows no way down, and an equation that is met has no margin.
        List<Instance> starts = bestOfEachKind(
                        evidence.readings().keySet().stream()
                                .filter(instance -> score(instance) > 0
                                        && (score(instance) < EXCLUDED || (scarce && score(instance) > EXCLUDED))),
                        this::score)
                .toList();
        for (Instance start : starts) {
            // Margins often shrink harmlessly towards an edge, so look along each axis for another dip.
            Stream<Instance> axes = Stream.of(Claim.Variable.X, Claim.Variable.LOAD, Claim.Variable.PARAMETERS)
                    .flatMap(variable -> space.across(start, Set.of(variable)).stream());
            List<Instance> seen = axes.takeWhile(instance -> goOn.getAsBoolean())
                    .filter(instance -> score(instance) > 0)
                    .toList();
            List<Instance> dips = IntStream.range(1, seen.size() - 1)
                    .filter(i -> score(seen.get(i)) < Math.min(score(seen.get(i - 1)), score(seen.get(i + 1))))
                    .mapToObj(seen::get)
                    .limit(1)
                    .toList();
            for (Instance from : Stream.concat(dips.stream(), Stream.of(start)).toList()) {
                if (goOn.getAsBoolean()) {
                    Descent.minimise(
                            space,
                            from,
                            ALL,
                            this::score,
                            Math.max(STEPS_FROM_A_START, effort.searchSteps() / (2 * starts.size())),
                            goOn);
                }
            }
        }
    }

    private static Stream<Instance> bestOfEachKind(Stream<Instance> instances, ToDoubleFunction<Instance> score) {
        Set<Template> kinds = new HashSet<>();
        return instances.toList().stream()
                .sorted(Comparator.comparingDouble(score))
                .filter(instance -> kinds.add(instance.recipe().template()));
    }
}
