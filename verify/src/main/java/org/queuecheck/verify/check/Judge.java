package org.queuecheck.verify.check;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.evaluate.Law;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Question;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Measure;
import org.queuecheck.verify.claim.Setup;
import org.queuecheck.verify.claim.Statement;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;
import org.queuecheck.verify.proof.Prover;

/** Evaluates one claim at its instances, and counts the work. Not for use by several threads. */
final class Judge {
    /** Enough for an integral of integrals. */
    private static final long MOST_WORK_AT_ONCE = 150_000;

    /** The instances that show whether a metric must be simulated. */
    private static final int SAMPLED = 100;

    private static final long SIMULATION_WORK = 500;

    final Claim claim;
    final Prover prover;
    final RunPlan plan;

    private final Map<List<Object>, Law> laws = new HashMap<>();
    private final Map<List<Object>, Answer> dear = new HashMap<>();
    private final Map<Double, Solver> solvers = new HashMap<>();
    private final Effort effort;
    private final SharedWork shared;
    private final SampleAudit audit;
    private final RunLengths lengths;
    private final boolean simulated;
    private final boolean solved;
    private final boolean derived;
    private long work;
    private long firstWork;
    private long lastWork;
    private Runs lastRuns = new Runs(0);
    private String lastMethod = "";
    private boolean tieResisted;
    private boolean usedAnalytic;
    private boolean usedSimulation;

    Judge(Claim claim, Space space, Effort effort, long seed, SharedWork shared) {
        this.claim = claim;
        this.effort = effort;
        this.shared = shared;
        plan = effort.plan(seed);
        derived = claim.statements().flatMap(Statement::measures).allMatch(Measure::isDerived);
        lengths = new RunLengths(effort);
        audit = new SampleAudit(claim);
        prover = new Prover(claim, effort.proofFactor());
        List<Boolean> exact = claim.statements()
                .flatMap(statement -> statement.formula().parts())
                .flatMap(part -> Measure.calledBy(part).stream()
                        .flatMap(measure -> measure.isAlwaysExact() ? Stream.of(true) : exactness(part, space)))
                .toList();
        simulated = exact.contains(false);
        solved = exact.contains(true);
        work = 0;
    }

    /** For each kind of size law and some parameters, whether an exact method has what the call asks. */
    private Stream<Boolean> exactness(Formula call, Space space) {
        // The load, x and the variables of sums and integrals decide nothing here. Only an x of 1 can be a special
        // case.
        Formula typical = call.rewrite(
                part -> part instanceof Formula.Name name && !name.name().matches("\\$.*|m[123]|pi|m.._size")
                        ? Formula.of(
                                name.name().equals("rho")
                                        ? BigFraction.ONE_HALF
                                        : name.name().equals("x") ? BigFraction.TWO : BigFraction.ONE)
                        : part);
        Formula atHalfLoad = new Formula.Call(
                ((Formula.Call) call).head(),
                Stream.concat(
                                Stream.of(Formula.of(BigFraction.ONE_HALF)),
                                typical.operands().stream().skip(1))
                        .toList());
        return space.across(space.mild(0), EnumSet.of(Claim.Variable.SIZE, Claim.Variable.PARAMETERS)).stream()
                .filter(instance -> instance.fault().isEmpty())
                .limit(SAMPLED)
                .flatMap(
                        instance -> counted(
                                instance,
                                Route.FIRST,
                                (evaluator, metrics) -> MetricValues.request(atHalfLoad, evaluator))
                                .stream())
                .map(MetricValues::isExact);
    }

    /** Whether the claim has a metric that only simulation gives. */
    boolean isSimulated() {
        return simulated;
    }

    boolean hasExactMetric() {
        return solved;
    }

    /** Whether the analytic method has every metric in the claim. */
    boolean isDerived() {
        return derived;
    }

    boolean usedAnalytic() {
        return usedAnalytic;
    }

    /** Even a claim with exact methods is simulated where its Markov chain is too large. */
    boolean usedSimulation() {
        return usedSimulation;
    }

    /** The share by which simulation may leave a violation possible. */
    double resolution() {
        return claim.setup().resolution().map(BigFraction::doubleValue).orElse(effort.resolution());
    }

    /** Whether the latest reading asked for a simulation. */
    boolean wasSimulated() {
        return lastRuns.estimates() > 0;
    }

    /** The method that the latest reading rests on. */
    String lastMethod() {
        return lastMethod;
    }

    long work() {
        return work;
    }

    /** The part of the work that was done at the first precision. */
    long firstWork() {
        return firstWork;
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
        while (reading.isOpen() && !isOutOfTime() && lengths.extend(instance, lastRuns, need)) {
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
        lastWork = 0;
        return refine(instance, Reading.without(Reading.Status.UNSURE, ""), 1);
    }

    private Reading refine(Instance instance, Reading first, int stream) {
        Reading reading = first;
        Route last = Route.FIRST;
        for (Route route : !isDerived() || tieResisted ? Route.CLOSER.subList(0, 1) : Route.CLOSER) {
            // A quadrature also needs about three times the nodes at the next precision.
            if (!reading.isOpen()
                    || (route.digits() > Route.CLOSER.get(0).digits() && 27 * lastWork > MOST_WORK_AT_ONCE / 3)) {
                break;
            }
            Reading closer = read(instance, route.onStream(stream));
            reading = reading.status() != Reading.Status.UNSURE && closer.status() == Reading.Status.UNSURE
                    ? reading
                    : closer;
            last = route.onStream(stream);
        }
        tieResisted |= reading.status() == Reading.Status.TIED;
        return audited(instance, reading, last);
    }

    private Reading audited(Instance instance, Reading reading, Route route) {
        long before = work;
        Reading audited = audit.of(reading, () -> {
            Reading enclosed = read(instance, route.enclosing());
            return enclosed.isOpen() && (audit.isDecisive(reading) || derived) && !route.analytic()
                    ? read(instance, Route.CLOSER.get(0).enclosing())
                    : enclosed;
        });
        // A spot check takes no instances away from the search.
        work = audit.isDecisive(reading) || !audited.equals(reading) ? work : before;
        return audited;
    }

    Reading read(Instance instance, Route route) {
        if (instance.fault().isPresent()) {
            work++;
            return Reading.without(Reading.Status.EXCLUDED, instance.fault().orElseThrow());
        }
        return counted(instance, route, (evaluator, metrics) -> {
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
        Reading reading = counted(
                instance,
                Route.FIRST,
                (evaluator, metrics) -> read(condition, instance, evaluator, metrics, tolerance));
        return reading.sides().isEmpty() ? Double.NaN : reading.margin();
    }

    /** The value of a part of the claim, or NaN if it has none. */
    double value(Formula formula, Instance instance) {
        try {
            Real value = counted(instance, Route.FIRST, (evaluator, metrics) -> evaluator.value(formula));
            return value.isUnknown() ? Double.NaN : value.toDouble();
        } catch (Undefined e) {
            return Double.NaN;
        }
    }

    /** What the claim asks of the methods at an instance, leaving out what it asks under an integral, sum or limit. */
    List<Question> questions(Instance instance) {
        return counted(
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

    private <T> T counted(Instance instance, Route route, BiFunction<Evaluator, MetricValues, T> task) {
        long allowance = MOST_WORK_AT_ONCE / route.cost();
        Budget budget = new Budget(allowance);
        Solver solver = solvers.computeIfAbsent(route.accuracy(), accuracy -> new Solver(accuracy));
        MetricValues metrics = new MetricValues(
                route,
                solver,
                budget,
                dear,
                shared,
                () -> lengths.plan(instance, planAt(instance), route),
                new Runs(resolution()));
        Law law = laws.computeIfAbsent(
                List.of(instance.sizes(), route.digits()), key -> new Law(instance.sizes(), route.digits()));
        Evaluator sampling = at(instance, Evaluator.about(law, budget).extendedBy(metrics));
        Evaluator evaluator = route.encloses() || audit.wereSamplesMisled() ? sampling.enclosing() : sampling;
        usedAnalytic |= route.analytic() && isDerived();
        try {
            return task.apply(
                    instance.x() == null ? evaluator : evaluator.with("x", Real.of(instance.x(), route.digits())),
                    metrics);
        } finally {
            lastWork = (1 + allowance - Math.max(budget.left(), 0)) * route.cost();
            long spent = lastWork + (simulated ? 0 : metrics.runs().estimates() * SIMULATION_WORK);
            work += spent;
            firstWork += route.equals(Route.FIRST) ? spent : 0;
            usedSimulation |= metrics.runs().estimates() > 0;
            lastRuns = metrics.runs();
            lastMethod = metrics.method();
        }
    }

    private static Evaluator at(Instance instance, Evaluator evaluator) {
        return Setup.bind(evaluator, instance.parameters()).with("rho", evaluator.of(instance.load()));
    }

    private RunPlan planAt(Instance instance) {
        return claim.setup()
                .jobs()
                .map(jobs -> plan.withJobs(effort.jobs(at(instance, Evaluator.plain(Route.FIRST.digits()))
                        .value(jobs)
                        .toDouble())))
                .orElse(plan);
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
                    !simulated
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
