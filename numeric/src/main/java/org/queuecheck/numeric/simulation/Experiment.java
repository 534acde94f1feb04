package org.queuecheck.numeric.simulation;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;

/** What the batches of one run share: questions about one queue, and the makers of its traffic and discipline. */
final class Experiment {
    /** How the jobs are run. */
    enum Path {
        EVENTS,
        /** Lindley's, under FCFS. */
        RECURSION,
        NEXT_TO_FINISH,
        SHORT_LINE
    }

    /** A scan of a queue that is shorter than this on average beats a logarithmic step. */
    private static final int SHORT = 200;

    /** The same where the steps can be taken in bulk, which is much cheaper. */
    private static final int FEW = 16;

    final List<Question> questions;

    /** One question of each {@link Tally#kind}. */
    final List<Question> tallied;

    final Queue queue;
    final long seed;
    final Traffic.Source source;
    final Controls controls;
    final Function<UniformRandomProvider, Discipline> disciplines;
    final Set<Station.Extra> extras;
    final Path path;

    private final List<List<Object>> kinds;

    /** A question that needs probes, or that sets the first job of each busy period, must be the only one. */
    Experiment(List<Question> questions, long seed) {
        this.questions = questions;
        this.seed = seed;
        List<List<Object>> all = questions.stream().map(Tally::kind).toList();
        kinds = all.stream().distinct().toList();
        tallied = kinds.stream().map(kind -> questions.get(all.indexOf(kind))).toList();
        queue = questions.get(0).queue();
        source = new Traffic.Source(queue);
        controls = new Controls(queue);
        disciplines =
                Disciplines.of(queue.policy(), queue.servers(), queue.sizes().mean());
        extras = Tally.extras(questions.stream().map(Question::metric));
        path = quickestPath();
    }

    /** The place in {@link #tallied} of the question in this place. */
    int tallyOf(int question) {
        return kinds.indexOf(Tally.kind(questions.get(question)));
    }

    static boolean canShare(Question question) {
        return question.x() == null || question.metric().argument() == Metric.Argument.COUNT;
    }

    /** Whether the queue empties often, whatever its size laws, so that whole busy cycles can be run. */
    static boolean regenerates(Queue queue) {
        return queue.servers().count() == 1;
    }

    private Path quickestPath() {
        if (!regenerates(queue) || questions.stream().anyMatch(question -> question.x() != null)) {
            return Path.EVENTS;
        }
        Policy policy = queue.policy();
        boolean shortLine = hasShortQueues(lineFactor());
        // But for the recursion itself, the fast paths have no care for one class of tiny jobs.
        boolean byClass = questions.stream().anyMatch(question -> question.jobClass() != null);
        if (policy.equals(Policy.FCFS)
                && asksOnly(metric -> metric.isRaqfm()
                        ? shortLine && !byClass
                        : metric.isFrequency() ? hasNoTies() : Tally.Figure.of(metric) != null)) {
            return Path.RECURSION;
        }
        if (byClass) {
            return Path.EVENTS;
        }
        Predicate<Metric> plain =
                metric -> Tally.Figure.of(metric) == Tally.Figure.RESPONSE || metric.isFrequency() || metric.isRaqfm();
        if (!asksOnly(plain)) {
            return Path.EVENTS;
        }
        if (NextToFinish.POLICIES.contains(policy)
                && (policy.isPreemptive() ? queue.isMg1() && hasShortQueues(1) : shortLine)) {
            return Path.NEXT_TO_FINISH;
        }
        return policy.equals(Policy.MFD) && shortLine ? Path.SHORT_LINE : Path.EVENTS;
    }

    private boolean asksOnly(Predicate<Metric> metrics) {
        return questions.stream().map(Question::metric).allMatch(metrics);
    }

    /** Without preemption, the queue is about this many times as long as in M/M/1. */
    private double lineFactor() {
        double mean = queue.sizes().mean();
        return queue.sizes().moment(2) / (2 * mean * mean);
    }

    boolean hasFewInLine() {
        return lineFactor() / queue.idle() < FEW;
    }

    /** Whether the queue, which is this many times as long as in M/M/1, suits a scan. */
    private boolean hasShortQueues(double timesAsLong) {
        return hasNoTies() && timesAsLong / queue.idle() < SHORT;
    }

    /** But for the recursion itself, no fast path has a care for tied events, which gaps with atoms would bring. */
    private boolean hasNoTies() {
        return queue.arrivals().stream().allMatch(gaps -> gaps.atoms().count() == 0);
    }
}
