package org.queuecheck.numeric.simulation;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;

/** What the batches of one run share: questions about one queue, and the makers of its traffic and discipline. */
final class Experiment {
    final List<Question> questions;
    final Queue queue;
    final long seed;
    final Traffic.Source source;
    final Controls controls;
    final Function<UniformRandomProvider, Discipline> disciplines;
    final Set<Station.Extra> extras;
    final boolean byRecursion;
    final boolean byDepartures;

    /** A question that needs probes, or that sets the first job of each busy period, must be the only one. */
    Experiment(List<Question> questions, long seed) {
        this.questions = questions;
        this.seed = seed;
        queue = questions.get(0).queue();
        source = new Traffic.Source(queue);
        controls = new Controls(queue);
        disciplines =
                Disciplines.of(queue.policy(), queue.servers(), queue.sizes().mean());
        extras = Tally.extras(questions.stream().map(Question::metric));
        byRecursion = needsOnlyTheWork();
        byDepartures = needsOnlyDepartures();
    }

    static boolean canShare(Question question) {
        return question.x() == null || question.metric().argument() == Metric.Argument.COUNT;
    }

    /** Whether the queue empties often, whatever its size laws, so that whole busy cycles can be run. */
    static boolean regenerates(Queue queue) {
        return queue.servers().count() == 1;
    }

    /** Whether each job's wait is the work that it finds, and nothing else is asked for. */
    private boolean needsOnlyTheWork() {
        return queue.policy().equals(Policy.FCFS)
                && regenerates(queue)
                && questions.stream().allMatch(question -> question.x() == null && followsFromWork(question.metric()));
    }

    private boolean followsFromWork(Metric metric) {
        if (metric.isFrequency()) {
            double mean = queue.sizes().mean();
            return hasShortQueues(queue.sizes().moment(2) / (2 * mean * mean));
        }
        return Tally.Figure.of(metric) != null && !metric.isRaqfm();
    }

    /** Whether {@link NextToFinish} gives all that is asked. It has no care for tied events or for one class of tiny jobs. */
    private boolean needsOnlyDepartures() {
        return Set.of(Policy.PS, Policy.SRPT).contains(queue.policy())
                && hasShortQueues(1)
                && questions.stream()
                        .allMatch(question -> question.x() == null
                                && question.jobClass() == null
                                && (Tally.Figure.of(question.metric()) == Tally.Figure.RESPONSE
                                        || question.metric().isRaqfm()
                                        || question.metric().isFrequency()));
    }

    /** Whether the queue is this many times as long as in M/M/1, and yet so short that a scan of it beats a logarithmic step. */
    private boolean hasShortQueues(double timesAsLong) {
        return queue.isMg1() && timesAsLong / queue.idle() < 200;
    }
}
