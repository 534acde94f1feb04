package org.queuecheck.verify.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.queuecheck.model.Policy;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Shrinker;
import org.queuecheck.verify.instance.Space;
import org.queuecheck.verify.solve.Commands;

/** Turns a violation into a counterexample: shrunk, and confirmed by a second method or a second stream. */
final class Refutation {

    private static final int MOST_SIMULATED_SHRINKS = 12;

    private final Judge judge;
    private final Space space;
    private final Effort effort;
    private Optional<String> disagreement = Optional.empty();

    Refutation(Judge judge, Space space, Effort effort) {
        this.judge = judge;
        this.space = space;
        this.effort = effort;
    }

    /** Set if the second exact method found the claim true beyond its bounds. */
    Optional<String> disagreement() {
        return disagreement;
    }

    Optional<Finding.Counterexample> of(Instance violation) {
        if (!judge.claim.exists().isEmpty()) {
            return confirm(violation);
        }
        long end = judge.work() + effort.work();
        AtomicInteger tries = new AtomicInteger();
        // A counterexample that both methods can see is worth more than a simpler one that needs high precision.
        boolean plain = judge.read(violation, Route.FIRST).status() == Reading.Status.FALSE;
        Instance shrunk = new Shrinker(
                        space,
                        instance -> judge.work() < end
                                && (!judge.sources().simulated() || tries.incrementAndGet() <= MOST_SIMULATED_SHRINKS)
                                && (plain ? judge.read(instance, Route.FIRST) : judge.decide(instance)).status()
                                        == Reading.Status.FALSE)
                .shrink(violation);
        return confirm(shrunk).or(() -> shrunk.equals(violation) ? Optional.empty() : confirm(violation));
    }

    private Optional<Finding.Counterexample> confirm(Instance instance) {
        // In this order, as the closer reading may show that samples are not to be believed.
        Reading second = judge.decideAgain(instance);
        String secondMethod = judge.evaluations().lastMethod();
        boolean secondSimulated = judge.evaluations().wasSimulated();
        Reading first = judge.read(instance, Route.FIRST);
        String firstMethod = judge.evaluations().lastMethod();
        boolean simulated = secondSimulated || judge.evaluations().wasSimulated();
        if (simulated && first.isOpen() && second.status() == Reading.Status.FALSE) {
            first = judge.read(instance, Route.THIRD_STREAM);
        } else if (simulated && second.isOpen() && first.status() == Reading.Status.FALSE) {
            second = judge.read(instance, Route.THIRD_STREAM);
        }
        if (second.status() != Reading.Status.FALSE || (simulated && first.status() != Reading.Status.FALSE)) {
            if (first.status() == Reading.Status.FALSE && second.isTrue() && !simulated) {
                disagreement = Optional.of("numeric and analytic disagree on " + first.detail() + ", at " + instance);
            }
            return Optional.empty();
        }
        List<Finding.Sides> sides = new ArrayList<>();
        sides.add(sides(secondMethod, second));
        if (first.status() == Reading.Status.FALSE
                && first.detail().equals(second.detail())
                && (!firstMethod.equals(secondMethod)
                        || (simulated && !first.shownSides().equals(second.shownSides())))) {
            sides.add(sides(firstMethod, first));
        }
        List<String> commands = judge.questions(instance).stream()
                .collect(Collectors.groupingBy(
                        question -> List.of(question.queue().under(Policy.FCFS), Optional.ofNullable(question.x())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Commands::solve)
                .toList();
        return Optional.of(new Finding.Counterexample(instance, second.detail(), List.copyOf(sides), commands));
    }

    private static Finding.Sides sides(String method, Reading reading) {
        List<Finding.Side> sides = reading.shownSides();
        return new Finding.Sides(method, sides.get(0), sides.get(1));
    }
}
