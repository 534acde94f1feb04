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
import org.queuecheck.verify.check.Reading.Status;
import org.queuecheck.verify.check.RunLengths.Need;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Template;

/** Looks for a counterexample: at the corners, where the margin is smallest, on drawn instances, and in missed branches. */
final class ViolationSearch {
    private static final Set<Claim.Variable> ALL = EnumSet.allOf(Claim.Variable.class);
    private static final int STEPS_FROM_A_START = 45;
    private static final int MOST_BRANCHES = 16;

    /** Draws for each instance wanted, where an assumption turns some away. */
    private static final int DRAWS = 5;

    /** Multiples of the effort's work: for going through a list, and for the draws with the descents from them. */
    static final int WORK_FOR_A_LIST = 20;

    private static final double WORK_WITH_DESCENTS = 1.5;

    /** Scores above any margin. */
    private static final double EXCLUDED = 10;

    private final Judge judge;
    private final Evidence evidence;

    private long workBefore;
    private int drawn;

    ViolationSearch(Judge judge, Evidence evidence) {
        this.judge = judge;
        this.evidence = evidence;
    }

    /** Why the claim cannot be said to hold, if a part of it that is required was not reached. */
    Optional<String> run(boolean proved) {
        Optional<List<Instance>> listed = judge.space.all();
        if (listed.isPresent()) {
            return tryAll(listed.orElseThrow());
        }
        if (judge.sources.simulated()) {
            return new SimulatedSearch(judge, evidence).run();
        }
        // What no seed has a say in comes first, and the draws have their own work, so a seed can only add to it.
        if (!proved) {
            new CornerSearch(judge, evidence).run();
        }
        draw(proved);
        if (proved && evidence.admissible() == 0) {
            new CornerSearch(judge, evidence).run();
        }
        return Optional.empty();
    }

    private Optional<String> tryAll(List<Instance> listed) {
        // A plain violation anywhere saves the long runs.
        boolean plainlyFalse = judge.sources.simulated()
                && listed.stream()
                        .takeWhile(instance -> hasWorkLeft(WORK_FOR_A_LIST))
                        .anyMatch(judge::isPlainlyFalse);
        workBefore = judge.work();
        // A short list is reported whole, so it is gone through even after a violation.
        for (Instance instance : listed) {
            if (!hasWorkLeft(WORK_FOR_A_LIST) || (listed.size() > ClaimCheck.MOST_CASES && evidence.hasViolation())) {
                break;
            }
            Need need = plainlyFalse || evidence.hasViolation() ? Need.OPTIONAL : Need.REQUIRED;
            evidence.at(instance, key -> judge.decide(key, need));
        }
        return evidence.readings().size() == listed.size()
                ? Optional.empty()
                : Optional.of("the limit on work was reached before every listed instance was tried");
    }

    private void draw(boolean proved) {
        workBefore = judge.work();
        long firstWorkBefore = judge.evaluations.firstWork();
        int wanted = Math.max(
                judge.effort.instances() / (proved || judge.space.isOneDimensional() ? 4 : 1),
                (judge.space.isOneDimensional() ? 8 : 2) * judge.space.kinds());
        int enough = evidence.admissible() + wanted;

        Stream<Instance> draws = evidence.hasViolation()
                ? Stream.of()
                : judge.draw(wanted * (judge.claim.assumption().isPresent() ? DRAWS : 1));
        draws.takeWhile(instance -> evidence.admissible() < enough && mayGoOn(shareOfWork(proved)))
                .forEachOrdered(instance -> {
                    drawn++;
                    score(instance);
                });
        if (!proved && !evidence.hasViolation()) {
            searchRemainingDraws(wanted, firstWorkBefore + judge.effort.work());
            Stream<Formula> parts = judge.claim.statement().formula().unboundParts();
            parts.flatMap(this::branches).distinct().limit(MOST_BRANCHES).forEach(this::enter);
            descendFromTheBestDraws();
        }
    }

    /** With a proof there are no corners, so every kind of law gets a turn here, unless that is far beyond the limit. */
    private double shareOfWork(boolean proved) {
        if (drawn >= judge.space.kinds() || !proved) {
            return proved ? 0.25 : 1;
        }
        return judge.effort.firstRound(evidence.count(Status.TRUE) >= ClaimCheck.FEWEST_DRAWN);
    }

    /** A few ties at high precision can use up the work. The draws left are still searched for a plain violation. */
    private void searchRemainingDraws(int wanted, long end) {
        if (drawn < wanted && !hasWorkLeft(1)) {
            judge.draw(wanted)
                    .takeWhile(instance ->
                            judge.evaluations.firstWork() < end && !evidence.hasViolation() && !judge.isOutOfTime())
                    .filter(instance -> !evidence.readings().containsKey(instance))
                    .filter(judge::isPlainlyFalse)
                    .forEachOrdered(this::score);
        }
    }

    private boolean mayGoOn(double shareOfWork) {
        return !evidence.hasViolation() && hasWorkLeft(shareOfWork);
    }

    private boolean hasWorkLeft(double shareOfWork) {
        return judge.work() - workBefore < shareOfWork * judge.effort.work() && !judge.isOutOfTime();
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
    private Stream<Formula> branches(Formula part) {
        if (part.calls(Builtin.IF) || part.calls(Builtin.ABS)) {
            Formula signed = part.calls(Builtin.IF) ? shortfall(part.operand(0)) : part.operand(0);
            return Stream.of(signed, Formula.apply(Operator.NEGATE, signed));
        }
        List<Formula> choices = part.calls(Builtin.MIN) || part.calls(Builtin.MAX) ? part.operands() : List.of();
        return choices.stream()
                .flatMap(a -> choices.stream().filter(b -> !b.equals(a)).map(a::minus));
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
        if (!mayGoOn(WORK_WITH_DESCENTS)) {
            return;
        }
        Map<Instance, Double> values = new HashMap<>();
        ToDoubleFunction<Instance> value =
                instance -> values.computeIfAbsent(instance, key -> judge.value(branch, key));
        List<Instance> admissible = evidence.sample().entrySet().stream()
                .filter(entry -> entry.getValue().isTrue())
                .map(Map.Entry::getKey)
                .limit(judge.effort.instances())
                .toList();

        if (admissible.stream().anyMatch(instance -> value.applyAsDouble(instance) < 0)) {
            return;
        }
        descend(bestOfEachKind(admissible.stream(), value).limit(4), 4 * STEPS_FROM_A_START, instance -> {
            double distance = value.applyAsDouble(instance);
            return distance < 0 && score(instance) > EXCLUDED ? Double.NaN : distance;
        });
    }

    /** The draws favour the numbers that the claim mentions, where it may have a dip too narrow for any survey. */
    private void descendFromTheBestDraws() {
        // A tie shows no way down, and an equation that is met has no margin.
        Stream<Instance> sloping = evidence.sample().entrySet().stream()
                .filter(entry -> score(entry.getValue()) > 0 && score(entry.getValue()) < EXCLUDED)
                .map(Map.Entry::getKey);
        ToDoubleFunction<Instance> relative = instance -> score(instance) / Goal.congestion(instance);
        descend(bestOfEachKind(sloping, relative).limit(judge.effort.instances() / 100), STEPS_FROM_A_START, relative);
    }

    private void descend(Stream<Instance> starts, int steps, ToDoubleFunction<Instance> score) {
        for (Instance start : starts.toList()) {
            CompassSearch.minimise(judge.space, start, ALL, score, steps, () -> mayGoOn(WORK_WITH_DESCENTS));
        }
    }

    private static Stream<Instance> bestOfEachKind(Stream<Instance> instances, ToDoubleFunction<Instance> score) {
        Set<Template> kinds = new HashSet<>();
        return instances.toList().stream()
                .sorted(Comparator.comparingDouble(score))
                .filter(instance -> kinds.add(instance.recipe().template()));
    }
}
