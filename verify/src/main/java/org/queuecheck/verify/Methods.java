package org.queuecheck.verify;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Method;
import org.queuecheck.model.Question;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.simulation.Simulator;
import org.queuecheck.numeric.solver.Solver;

/** The three methods together. */
public final class Methods {
    public enum Choice {
        /** The quickest exact method that applies, else simulation. */
        AUTO,
        ANALYTIC,
        NUMERIC,
        SIMULATION,
        /** An exact solution of a simpler queue, for RAQFM. It is never chosen unasked. */
        APPROXIMATION,
        /** Every method that applies, each checked against the others. */
        ALL
    }

    /**
     * A simulation contradicts a value only if two independent runs both exclude it at this confidence. That is one
     * false alarm in 1e10 comparisons, nominally, so a whole run has hardly any.
     */
    public static final double CONFIDENCE = 1 - 1e-5;

    private static final int CONFIRMING_FACTOR = 4;

    private final Method analytic;
    private final Method solver;
    private final RunPlan plan;

    public Methods(RunPlan plan) {
        this(new Analytic(), new Solver(), plan);
    }

    public Methods(Method analytic, Method solver, RunPlan plan) {
        this.analytic = analytic;
        this.solver = solver;
        this.plan = plan;
    }

    /** A longer run on a fresh stream. */
    public static RunPlan confirming(RunPlan plan) {
        return plan.withJobs(CONFIRMING_FACTOR * plan.jobs())
                .withSeed(plan.seed() + 0x5DEECE66DL)
                .withConfidence(CONFIDENCE);
    }

    public Solution solve(Question question, Choice choice) {
        Method simulator = new Simulator(plan);
        return switch (choice) {
            case AUTO -> firstThatApplies(question, List.of(solver, analytic, simulator));
            case ANALYTIC -> firstThatApplies(question, List.of(analytic));
            case NUMERIC -> firstThatApplies(question, List.of(solver));
            case SIMULATION -> firstThatApplies(question, List.of(simulator));
            case APPROXIMATION -> firstThatApplies(question, List.of(solver));
            case ALL -> compare(question, List.of(analytic, solver, simulator));
        };
    }

    /** The two exact methods, checked against each other. */
    public Solution solveExactly(Question question) {
        return compare(question, List.of(analytic, solver));
    }

    private static Solution firstThatApplies(Question question, List<Method> methods) {
        Method method = methods.get(0);
        Solution solution = new Solution(
                question, List.of(new Solution.ByMethod(method.name(), method.answer(question))), Optional.empty());
        if (solution.hasValue() || methods.size() == 1) {
            return solution;
        }
        // If none applies, the solver's reason says most where the metric is one of its own.
        Solution later = firstThatApplies(question, methods.subList(1, methods.size()));
        return later.hasValue() || !Solver.covers(question.queue().policy(), question.metric()) ? later : solution;
    }

    private Solution compare(Question question, List<Method> methods) {
        List<Solution.ByMethod> all = methods.stream()
                .map(method -> new Solution.ByMethod(method.name(), method.answer(question)))
                .toList();
        List<Solution.ByMethod> answers = all.stream()
                .filter(each -> !(each.answer() instanceof Answer.Unavailable))
                .toList();
        for (Solution.ByMethod other : answers) {
            if (answers.get(0).answer() instanceof Answer.Bounded exact
                    && contradicts(question, other.answer(), exact)) {
                return new Solution(
                        question,
                        answers,
                        Optional.of(answers.get(0).method() + " and " + other.method() + " disagree on "
                                + Commands.solve(List.of(question)) + " --method all"));
            }
        }
        return new Solution(
                question, answers.isEmpty() ? all.subList(all.size() - 1, all.size()) : answers, Optional.empty());
    }

    private boolean contradicts(Question question, Answer answer, Answer.Bounded exact) {
        if (answer instanceof Answer.Estimate estimate && excludes(estimate, exact)) {
            RunPlan same = plan.withJobs(estimate.jobs()).withConfidence(CONFIDENCE);
            return Stream.of(same, confirming(same))
                    .allMatch(run -> excludes(new Simulator(run).answer(question), exact));
        }
        return excludes(answer, exact);
    }

    private static boolean excludes(Answer answer, Answer.Bounded exact) {
        if (answer instanceof Answer.Bounded other) {
            return Math.abs(other.value() - exact.value()) > other.error() + exact.error();
        }
        return answer instanceof Answer.Estimate estimate
                && estimate.caution() == null
                && Math.abs(estimate.value() - exact.value()) > estimate.halfWidth() + exact.error();
    }
}
