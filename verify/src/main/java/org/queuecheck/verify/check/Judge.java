package org.queuecheck.verify.check;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.model.Question;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Measure;
import org.queuecheck.verify.claim.Statement;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;
import org.queuecheck.verify.proof.Prover;

/** Evaluates one claim at its instances, and counts the work. Not for use by several threads. */
final class Judge {
    /** Three times the digits cost nine times as much, and a quadrature then needs three times the nodes. */
    private static final long NEXT_PRECISION_COST = 27;

    /** The work that a simulation counts for, in a claim that an exact method mostly covers. */
    private static final long SIMULATION_WORK = 500;

    final Claim claim;
    final Prover prover;
    final RunPlan plan;
    private final SampleAudit audit;
    private final RunLengths lengths;
    private final Sources sources;
    private final Evaluations evaluations;

    /** Once a tie has outlasted the highest precision, later ones are not taken that far. */
    private boolean hasLastingTie;

    Judge(Claim claim, Space space, Effort effort, long seed, SharedWork shared) {
        this.claim = claim;

        plan = effort.plan(seed);

        lengths = new RunLengths(effort);
        audit = new SampleAudit(claim);
        prover = new Prover(claim, effort.proofFactor());
        Evaluations survey = new Evaluations(claim, effort, plan, shared, lengths, audit, 0);
        sources = Sources.of(claim, space, survey);
        evaluations =
                new Evaluations(claim, effort, plan, shared, lengths, audit, sources.simulated() ? 0 : SIMULATION_WORK);
    }

    Sources sources() {
        return sources;
    }

    Evaluations evaluations() {
        return evaluations;
    }

    boolean usedAnalytic() {
        return sources.derived() && evaluations.usedAnalyticRoute();
    }

    long work() {
        return evaluations.work();
    }

    /** Whether the {@link Watchdog} has given the claim up. */
    boolean isOutOfTime() {
        return Thread.currentThread().isInterrupted();
    }

    /** The claim at an instance, with more precision for as long as that may settle it. */
    Reading decide(Instance instance) {
        return decide(instance, RunLengths.Need.OPTIONAL);
    }

    /** The same, with simulations as long as the need for a result allows. */
    Reading decide(Instance instance, RunLengths.Need need) {
        Reading reading = read(instance, Route.FIRST);
        while (reading.isOpen() && !isOutOfTime() && lengths.extend(instance, evaluations.lastRuns(), need)) {
            reading = read(instance, Route.FIRST);
        }
        return settle(instance, reading);
    }

    /** Goes on from a reading that was just made at the first precision. */
    Reading settle(Instance instance, Reading first) {
        return refine(instance, first, 0);
    }

    /** The claim at an instance by the analytic method, and by a fresh stream where it is simulated. */
    Reading decideAgain(Instance instance) {
        return refine(instance, Reading.without(Reading.Status.UNSURE, ""), 1);
    }

    private Reading refine(Instance instance, Reading first, int stream) {
        Reading reading = first;
        Route last = Route.FIRST;
        for (Route route : !sources.derived() || hasLastingTie ? Route.CLOSER.subList(0, 1) : Route.CLOSER) {

            if (!reading.isOpen()
                    || (route.digits() > Route.CLOSER.get(0).digits()
                            && NEXT_PRECISION_COST * evaluations.lastWork() > Evaluations.MOST_WORK_AT_ONCE / 3)) {
                break;
            }
            Reading closer = read(instance, route.onStream(stream));
            reading = reading.status() != Reading.Status.UNSURE && closer.status() == Reading.Status.UNSURE
                    ? reading
                    : closer;
            last = route.onStream(stream);
        }
        hasLastingTie |= reading.status() == Reading.Status.TIED;
        return audited(instance, reading, last);
    }

    private Reading audited(Instance instance, Reading reading, Route route) {
        long before = work();
        Reading audited = audit.of(reading, () -> {
            Reading enclosed = read(instance, route.enclosing());
            return enclosed.isOpen() && (audit.isDecisive(reading) || sources.derived()) && !route.analytic()
                    ? read(instance, Route.CLOSER.get(0).enclosing())
                    : enclosed;
        });
        // A spot check takes no instances away from the search.
        if (!audit.isDecisive(reading) && audited.equals(reading)) {
            evaluations.charge(before - work());
        }
        return audited;
    }

    Reading read(Instance instance, Route route) {
        if (instance.fault().isPresent()) {
            evaluations.charge(1);
            return Reading.without(Reading.Status.EXCLUDED, instance.fault().orElseThrow());
        }
        return evaluations.run(instance, route, (evaluator, metrics) -> {
            Reading reading = new Implication(
                            claim, (condition, tolerance) -> read(condition, instance, evaluator, metrics, tolerance))
                    .read(route);
            return reading.status() == Reading.Status.UNSURE
                            && !metrics.trouble().isEmpty()
                    ? Reading.without(reading.status(), metrics.trouble())
                    : reading;
        });
    }

    /** The margin of a part of the claim at the first precision, or NaN if it has none. */
    double margin(Statement.Condition condition, BigFraction tolerance, Instance instance) {
        if (instance.fault().isPresent()) {
            return Double.NaN;
        }
        Reading reading = evaluations.run(
                instance,
                Route.FIRST,
                (evaluator, metrics) -> read(condition, instance, evaluator, metrics, tolerance));
        return reading.sides().isEmpty() ? Double.NaN : reading.margin();
    }

    /** The value of a part of the claim, or NaN if it has none. */
    double value(Formula formula, Instance instance) {
        try {
            Real value = evaluations.run(instance, Route.FIRST, (evaluator, metrics) -> evaluator.value(formula));
            return value.isUnknown() ? Double.NaN : value.toDouble();
        } catch (Undefined e) {
            return Double.NaN;
        }
    }

    /** What the claim asks of the methods at an instance, leaving out what it asks under an integral, sum or limit. */
    List<Question> questions(Instance instance) {
        return evaluations.run(
                instance,
                Route.FIRST,
                (evaluator, metrics) -> claim.statements()
                        .flatMap(statement -> statement.formula().unboundParts())
                        .filter(part -> Measure.calledBy(part).isPresent())
                        .flatMap(call -> MetricValues.request(call, evaluator).stream())
                        .filter(request ->
                                !request.isVaried() && instance.fault().isEmpty())
                        .map(Measure.Request::question)
                        .distinct()
                        .toList());
    }

    private Reading read(
            Statement.Condition condition,
            Instance instance,
            Evaluator evaluator,
            MetricValues metrics,
            BigFraction tolerance) {
        if (condition instanceof Statement.Junction junction) {
            return junction.parts().stream()
                    .map(part -> read(part, instance, evaluator, metrics, tolerance))
                    .reduce(junction.all() ? Reading::and : Reading::or)
                    .orElseThrow();
        }
        Statement.Comparison comparison = (Statement.Comparison) condition;

        try {
            return Comparisons.read(
                    !sources.simulated()
                            ? comparison
                            : new Statement.Comparison(
                                    MetricValues.withContrasts(comparison.left()),
                                    comparison.relation(),
                                    MetricValues.withContrasts(comparison.right()),
                                    comparison.text()),
                    evaluator,
                    tolerance,
                    metrics.runs(),
                    () -> prover.hasEqualSides(comparison, instance.sizes())
                            // Most ties at the first precision are far tails, which more digits settle sooner.
                            || (evaluator.digits() > Route.FIRST.digits()
                                    && prover.hasEqualSidesAt(comparison, instance)));
        } catch (Undefined e) {
            return Reading.without(
                    e.isOutOfScope() ? Reading.Status.EXCLUDED : Reading.Status.UNDEFINED,
                    String.valueOf(e.getMessage()));
        }
    }
}
