package org.queuecheck.verify.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Method;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.verify.Methods;
import org.queuecheck.verify.Solution;

/** Compares the methods on single questions. Claims often share one, so the outcome is kept. Safe for several threads. */
final class CrossChecks {
    /** About what the solver has; more would cost several times as much. */
    private static final int DIGITS = 11;

    private static final Method NO_SOLVER = new Method() {
        @Override
        public String name() {
            return new Solver().name();
        }

        @Override
        public Answer answer(Question question) {
            return new Answer.Unavailable("the solver has no method, or it is too dear for a check");
        }
    };

    final SharedWork shared = new SharedWork();

    private final RunPlan plan;
    private final Map<List<Object>, Solution> known = new ConcurrentHashMap<>();

    CrossChecks(RunPlan plan) {
        this.plan = plan;
    }

    /** Compares the exact methods, and simulation too if it is wanted and can be afforded. Empty if only simulation applies. */
    Optional<Solution> compare(Question asked, boolean simulate) {
        if (!MetricValues.isExact(asked)) {
            return Optional.empty();
        }
        List<Object> key = List.of(asked, simulate);
        Solution solution = known.get(key);
        if (solution == null) {
            solution = compute(asked.metric().isAboutFairness() ? atWorstSize(asked.queue()) : asked, simulate);
            known.put(key, solution);
        }
        return Optional.of(solution);
    }

    private Solution compute(Question question, boolean simulate) {
        Queue queue = question.queue();
        boolean affordable = queue.idle() > 0.009
                && (question.x() == null
                        || Rationals.toDouble(question.x())
                                < 1e3 * queue.idle() * queue.sizes().mean());
        // Probes and ranks cost several times as much for each job.
        Methods methods = new Methods(
                new Analytic(DIGITS),
                MetricValues.isSolved(question) ? new Solver(Route.FIRST.accuracy()) : NO_SOLVER,
                plan.withJobs(plan.jobs() / (queue.policy().rank().isPresent() ? 4 : question.x() != null ? 2 : 1)));
        return simulate && affordable ? methods.solve(question, Methods.Choice.ALL) : methods.solveExactly(question);
    }

    /** Only the solver searches over sizes, so the others check the slowdown of the size that it finds worst. */
    private Question atWorstSize(Queue queue) {
        Question search = Question.of(queue, Metric.WORST_SIZE);
        double size = shared.solution(search, () -> new Solver().answer(search)) instanceof Answer.Bounded worst
                        && worst.value() > 1e-50
                        && worst.value() < 1e50
                ? worst.value()
                : queue.sizes().mean();
        return new Question(queue, Metric.MEAN_SLOWDOWN, Rationals.round(size, 6), null);
    }
}
