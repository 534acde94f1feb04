package org.queuecheck.verify.solve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.method.Method;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.simulation.Simulator;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.numeric.solver.raqfm.Approximations;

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
        return solve(List.of(question), choice).get(0);
    }

    /** The solutions in the same order. Questions about one queue share a simulation. */
    public List<Solution> solve(List<Question> questions, Choice choice) {
        List<Solution> solutions = questions.stream()
                .map(question -> withoutSimulation(question, choice))
                .toList();
        List<Question> open = solutions.stream()
                .filter(solution -> choice == Choice.SIMULATION
                        || choice == Choice.ALL
                        || (choice == Choice.AUTO && !solution.hasValue()))
                .map(Solution::question)
                .toList();
        Simulator simulator = new Simulator(plan);
        List<Answer> answers = simulator.answers(open);
        return solutions.stream()
                .map(solution -> open.contains(solution.question())
                        ? with(
                                solution,
                                new Solution.ByMethod(simulator.name(), answers.get(open.indexOf(solution.question()))),
                                choice)
                        : solution)
                .toList();
    }

    private Solution withoutSimulation(Question question, Choice choice) {
        Method approximations = new Approximations();
        // Merged classes stand in, labelled, where the solver was asked for and the classes are too many for it.
        List<Method> numeric = Approximations.hasManyClasses(question) && Solver.covers(question)
                ? List.of(solver, approximations)
                : List.of(solver);
        return switch (choice) {
            case AUTO -> firstThatApplies(question, List.of(solver, analytic));
            case ANALYTIC -> firstThatApplies(question, List.of(analytic));
            case NUMERIC -> firstThatApplies(question, numeric);
            case APPROXIMATION -> firstThatApplies(question, List.of(approximations));
            case SIMULATION -> new Solution(question, List.of(), Optional.empty());
            case ALL ->
                compare(
                        question,
                        List.of(
                                by(analytic, question),
                                firstThatApplies(question, numeric).answers().get(0)));
        };
    }

    private Solution with(Solution exact, Solution.ByMethod simulated, Choice choice) {
        Question question = exact.question();
        if (choice == Choice.ALL) {
            return compare(
                    question,
                    Stream.concat(exact.answers().stream(), Stream.of(simulated))
                            .toList());
        }
        // If none applies, the solver's reason says most where the question is one of its own.
        return choice == Choice.AUTO && simulated.answer() instanceof Answer.Unavailable && Solver.covers(question)
                ? exact
                : new Solution(question, List.of(simulated), Optional.empty());
    }

    /** A metric over the same under another policy. Simulated, the two see the same jobs, which narrows the interval. */
    public Solution solveRelative(Question question, Policy baseline, Choice choice) {
        return solveRelative(List.of(question), baseline, choice).get(0);
    }

    /** The same for several questions, in their order. Those about one queue share their simulations. */
    public List<Solution> solveRelative(List<Question> questions, Policy baseline, Choice choice) {
        Map<Question, Solution.ByMethod> exact = new HashMap<>();
        for (Question question : choice == Choice.SIMULATION ? List.<Question>of() : questions) {
            Choice first = choice == Choice.ALL ? Choice.AUTO : choice;
            Solution.ByMethod above =
                    withoutSimulation(question, first).answers().get(0);
            Answer below = withoutSimulation(question.under(baseline), first)
                    .answers()
                    .get(0)
                    .answer();
            Answer ratio = ratio(above.answer(), below);
            // A run's averages are finite, so it would make up a ratio of two infinite means.
            boolean bothInfinite = isInfinite(above.answer()) && isInfinite(below);
            if (first != Choice.AUTO || !(ratio instanceof Answer.Unavailable) || bothInfinite) {
                exact.put(question, new Solution.ByMethod(above.method(), ratio));
            }
        }
        List<Question> open = questions.stream()
                .filter(question -> choice == Choice.ALL || !exact.containsKey(question))
                .toList();
        Simulator simulator = new Simulator(plan);
        List<Answer> answers = simulator.contrasts(open, baseline, Simulator.Contrast.RATIO);
        return questions.stream()
                .map(question -> new Solution(
                        question,
                        Stream.concat(
                                        Stream.ofNullable(exact.get(question)),
                                        Stream.of(question)
                                                .filter(open::contains)
                                                .map(each -> new Solution.ByMethod(
                                                        simulator.name(), answers.get(open.indexOf(each)))))
                                .toList(),
                        choice != Choice.ALL
                                ? Optional.empty()
                                : solve(question, choice)
                                        .disagreement()
                                        .or(() -> solve(question.under(baseline), choice)
                                                .disagreement())))
                .toList();
    }

    private static boolean isInfinite(Answer answer) {
        return answer instanceof Answer.Bounded exact && Double.isInfinite(exact.value());
    }

    private static Answer ratio(Answer above, Answer below) {
        if (above instanceof Answer.Approximation one
                && below instanceof Answer.Approximation other
                && other.value() != 0) {
            return new Answer.Approximation(one.value() / other.value(), null, null, one.reason());
        }
        if (!(above instanceof Answer.Bounded top) || !(below instanceof Answer.Bounded bottom)) {
            return above instanceof Answer.Unavailable
                    ? above
                    : below instanceof Answer.Unavailable
                            ? below
                            : new Answer.Unavailable("only one of the two values is exact");
        }
        double value = top.value() / bottom.value();
        if (Double.isNaN(value) || Math.abs(bottom.value()) <= bottom.error()) {
            return new Answer.Unavailable(
                    "the ratio has no value: both sides are infinite, or the second cannot be told from 0");
        }
        return Double.isInfinite(value) || Double.isInfinite(bottom.value())
                ? new Answer.Bounded(value, 0)
                : new Answer.Bounded(
                        value,
                        (top.error() + Math.abs(value) * bottom.error()) / (Math.abs(bottom.value()) - bottom.error())
                                + Math.ulp(value));
    }

    /** The two exact methods, checked against each other. */
    public Solution solveExactly(Question question) {
        return compare(question, List.of(by(analytic, question), by(solver, question)));
    }

    private static Solution.ByMethod by(Method method, Question question) {
        return new Solution.ByMethod(method.name(), method.answer(question));
    }

    /** The first answer, or else the first method's reason for having none. */
    private static Solution firstThatApplies(Question question, List<Method> methods) {
        Solution solution = new Solution(question, List.of(by(methods.get(0), question)), Optional.empty());
        if (solution.hasValue() || methods.size() == 1) {
            return solution;
        }
        Solution later = firstThatApplies(question, methods.subList(1, methods.size()));
        return later.hasValue() ? later : solution;
    }

    private Solution compare(Question question, List<Solution.ByMethod> all) {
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
