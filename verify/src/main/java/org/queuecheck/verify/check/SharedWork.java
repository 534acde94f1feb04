package org.queuecheck.verify.check;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Memo;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.simulation.Simulator;

/** The simulations and the solver's answers in a run of the verifier. Claims often need the same, so they are kept. Safe for several threads. */
final class SharedWork {
    /** Once discrimination frequencies are counted the rest is nearly free, so one run gives them all, whichever is asked for. */
    private static final List<Metric> TOGETHER =
            List.of(Metric.DF_MEAN, Metric.DF_VAR, Metric.DF_CV, Metric.MEAN_RESPONSE, Metric.VAR_RESPONSE);

    private static final int MOST_SIMULATORS = 32;
    static final int MOST_SOLUTIONS = 20_000;

    private final Map<List<Object>, CompletableFuture<List<Answer>>> known = new ConcurrentHashMap<>();

    /** A simulator keeps the runs of its contrasts. */
    private final Memo<RunPlan, Simulator> simulators = new Memo<>(MOST_SIMULATORS);

    private final Memo<Object, Answer> solutions = new Memo<>(MOST_SOLUTIONS);

    /** The key must settle the answer. */
    Answer solution(Object key, Supplier<Answer> solve) {
        return solutions.get(key, unused -> solve.get());
    }

    /** @param points the questions that are to share the run, if this is one of them */
    Answer simulation(Question question, List<Question> points, RunPlan plan) {
        // Without frequencies, a single policy's run is much the cheaper alone.
        List<Question> together = question.metric().isFrequency() ? withFrequencies(question) : points;
        return shared(question, together, List.of(plan), questions -> new Simulator(plan).answers(questions));
    }

    Answer contrast(
            Question question, List<Question> points, Policy baseline, Simulator.Contrast contrast, RunPlan plan) {
        return shared(
                question,
                question.at() == null ? withFrequencies(question) : points,
                List.of(plan, baseline, contrast),
                questions -> simulators.get(plan, Simulator::new).contrasts(questions, baseline, contrast));
    }

    private static List<Question> withFrequencies(Question question) {
        return TOGETHER.stream()
                .map(metric -> Question.of(question.queue(), metric))
                .toList();
    }

    private Answer shared(
            Question question, List<Question> together, List<Object> how, Function<List<Question>, List<Answer>> run) {
        List<Question> questions = together.contains(question) ? together : List.of(question);
        CompletableFuture<List<Answer>> mine = new CompletableFuture<>();
        CompletableFuture<List<Answer>> earlier = known.putIfAbsent(List.of(questions, how), mine);
        if (earlier == null) {
            mine.completeAsync(() -> run.apply(questions), Runnable::run);
        }
        return (earlier == null ? mine : earlier).join().get(questions.indexOf(question));
    }
}
