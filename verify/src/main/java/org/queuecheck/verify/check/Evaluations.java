package org.queuecheck.verify.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.Answer;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Setup;
import org.queuecheck.verify.instance.Instance;

/** Sets up the evaluators of one claim, each with its allowance of work, and keeps the account. Not for use by several threads. */
final class Evaluations {
    /** Enough for an integral of integrals. */
    static final long MOST_WORK_AT_ONCE = 150_000;

    private final Claim claim;
    private final Effort effort;
    private final RunPlan plan;
    private final SharedWork shared;
    private final RunLengths lengths;
    private final SampleAudit audit;
    private final long simulationWork;
    private final Map<List<Object>, Law> laws = new HashMap<>();
    private final Map<List<Object>, Answer> costlyAnswers = new HashMap<>();
    private final Map<Double, Solver> solvers = new HashMap<>();
    private long work;
    private long firstWork;
    private long lastWork;
    private Runs lastRuns = new Runs(0);
    private String lastMethod = "";
    private boolean usedAnalyticRoute;
    private boolean usedSimulation;

    Evaluations(
            Claim claim,
            Effort effort,
            RunPlan plan,
            SharedWork shared,
            RunLengths lengths,
            SampleAudit audit,
            long simulationWork) {
        this.claim = claim;
        this.effort = effort;
        this.plan = plan;
        this.shared = shared;
        this.lengths = lengths;
        this.audit = audit;
        this.simulationWork = simulationWork;
    }

    <T> T run(Instance instance, Route route, BiFunction<Evaluator, MetricValues, T> task) {
        long allowance = MOST_WORK_AT_ONCE / route.cost();
        Budget budget = new Budget(allowance);
        Solver solver = solvers.computeIfAbsent(route.accuracy(), accuracy -> new Solver(accuracy));
        MetricValues metrics = new MetricValues(
                route,
                solver,
                budget,
                costlyAnswers,
                shared,
                () -> lengths.plan(instance, planAt(instance), route),
                new Runs(resolution()));
        Law law = laws.computeIfAbsent(
                List.of(instance.sizes(), route.digits()), key -> new Law(instance.sizes(), route.digits()));
        Evaluator sampling = at(instance, Evaluator.about(law, budget).extendedBy(metrics));
        Evaluator evaluator = route.encloses() || audit.wereSamplesMisled() ? sampling.enclosing() : sampling;
        usedAnalyticRoute |= route.analytic();
        try {
            return task.apply(
                    instance.x() == null ? evaluator : evaluator.with("x", Real.of(instance.x(), route.digits())),
                    metrics);
        } finally {
            lastWork = (1 + allowance - Math.max(budget.left(), 0)) * route.cost();
            long spent = lastWork + metrics.runs().estimates() * simulationWork;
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

    /** The share by which simulation may leave a violation possible. */
    double resolution() {
        return claim.setup().resolution().map(BigFraction::doubleValue).orElse(effort.resolution());
    }

    void charge(long amount) {
        work += amount;
    }

    long work() {
        return work;
    }

    /** The part of the work that was done at the first precision. */
    long firstWork() {
        return firstWork;
    }

    long lastWork() {
        return lastWork;
    }

    Runs lastRuns() {
        return lastRuns;
    }

    /** The method that the latest evaluation rests on. */
    String lastMethod() {
        return lastMethod;
    }

    /** Whether the latest evaluation asked for a simulation. */
    boolean wasSimulated() {
        return lastRuns.estimates() > 0;
    }

    boolean usedAnalyticRoute() {
        return usedAnalyticRoute;
    }

    /** Even a claim with exact methods is simulated where its Markov chain is too large. */
    boolean usedSimulation() {
        return usedSimulation;
    }
}
