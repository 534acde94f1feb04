package org.queuecheck.numeric.simulation;

import static org.queuecheck.model.Metric.DF_CV;
import static org.queuecheck.model.Metric.DF_MAX;
import static org.queuecheck.model.Metric.DF_MEAN;
import static org.queuecheck.model.Metric.DF_VAR;
import static org.queuecheck.model.Metric.MEAN_BUSY_PERIOD;
import static org.queuecheck.model.Metric.MEAN_NUMBER;
import static org.queuecheck.model.Metric.MEAN_PREEMPTIONS;
import static org.queuecheck.model.Metric.MEAN_RESPONSE;
import static org.queuecheck.model.Metric.MEAN_SLOWDOWN;
import static org.queuecheck.model.Metric.MEAN_WAIT;
import static org.queuecheck.model.Metric.NUMBER_TAIL;
import static org.queuecheck.model.Metric.PATH_GROWTH_MIN;
import static org.queuecheck.model.Metric.PATH_SUM_MAX;
import static org.queuecheck.model.Metric.PATH_SUM_MIN;
import static org.queuecheck.model.Metric.RAQFM_ABS;
import static org.queuecheck.model.Metric.RAQFM_MEAN;
import static org.queuecheck.model.Metric.RAQFM_UNFAIRNESS;
import static org.queuecheck.model.Metric.RESPONSE_QUANTILE;
import static org.queuecheck.model.Metric.RESPONSE_TAIL;
import static org.queuecheck.model.Metric.RESPONSE_TRANSFORM;
import static org.queuecheck.model.Metric.SLOWDOWN_QUANTILE;
import static org.queuecheck.model.Metric.TAIL_DECAY;
import static org.queuecheck.model.Metric.VAR_RESPONSE;
import static org.queuecheck.model.Metric.WAIT_QUANTILE;
import static org.queuecheck.model.Metric.WAIT_TAIL;
import static org.queuecheck.model.Metric.WAIT_TRANSFORM;
import static org.queuecheck.model.Policy.Kind.FB;
import static org.queuecheck.model.Policy.Kind.FCFS;
import static org.queuecheck.model.Policy.Kind.FSP;
import static org.queuecheck.model.Policy.Kind.LCFS;
import static org.queuecheck.model.Policy.Kind.LJF;
import static org.queuecheck.model.Policy.Kind.LRPT;
import static org.queuecheck.model.Policy.Kind.MFD;
import static org.queuecheck.model.Policy.Kind.PLCFS;
import static org.queuecheck.model.Policy.Kind.PLJF;
import static org.queuecheck.model.Policy.Kind.PRIORITY;
import static org.queuecheck.model.Policy.Kind.PRIORITY_PR;
import static org.queuecheck.model.Policy.Kind.PS;
import static org.queuecheck.model.Policy.Kind.PSJF;
import static org.queuecheck.model.Policy.Kind.RANK;
import static org.queuecheck.model.Policy.Kind.ROS;
import static org.queuecheck.model.Policy.Kind.ROS_PR;
import static org.queuecheck.model.Policy.Kind.SJF;
import static org.queuecheck.model.Policy.Kind.SRPT;
import static org.queuecheck.model.method.Feature.FOR_ONE_CLASS;
import static org.queuecheck.model.method.Feature.FOR_ONE_SIZE;
import static org.queuecheck.model.method.Feature.POOLED_SERVERS;
import static org.queuecheck.model.method.Feature.RENEWAL_ARRIVALS;
import static org.queuecheck.model.method.Feature.SEVERAL_CLASSES;
import static org.queuecheck.model.method.Feature.SEVERAL_SERVERS;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Technique;
import org.queuecheck.model.method.Techniques;

/**
 * What the simulator takes, and by which algorithm. The quickest techniques come first. The event engine must take
 * whatever a fast path does, since it runs the batches whose queue grows long.
 */
final class SimulationTechniques {
    /** A scan of a queue that is shorter than this on average beats a logarithmic step. */
    private static final int SHORT_QUEUE = 200;

    private static final List<Policy.Kind> ON_SEVERAL_SERVERS =
            List.of(FCFS, LCFS, ROS, SJF, LJF, PRIORITY, MFD, PRIORITY_PR);

    // The policies for one server only: those that give it whole to one job, and those that may share it.
    private static final List<Policy.Kind> UNSHARED = List.of(PLCFS, ROS_PR, PSJF, PLJF, SRPT, FSP);
    private static final List<Policy.Kind> SHARING = List.of(PS, FB, LRPT, RANK);

    private static final List<Metric> OF_RESPONSE =
            List.of(MEAN_RESPONSE, VAR_RESPONSE, RESPONSE_TAIL, RESPONSE_QUANTILE, RESPONSE_TRANSFORM);
    private static final List<Metric> OF_DELAYS =
            with(OF_RESPONSE, MEAN_WAIT, WAIT_TAIL, WAIT_QUANTILE, WAIT_TRANSFORM, MEAN_SLOWDOWN, SLOWDOWN_QUANTILE);

    private static final Coverage STEADY_STATE = Coverage.of(with(
                    OF_DELAYS,
                    MEAN_NUMBER,
                    NUMBER_TAIL,
                    MEAN_BUSY_PERIOD,
                    RAQFM_MEAN,
                    RAQFM_ABS,
                    RAQFM_UNFAIRNESS,
                    DF_MEAN,
                    DF_VAR,
                    DF_CV,
                    DF_MAX))
            .allowing(RENEWAL_ARRIVALS, SEVERAL_CLASSES, FOR_ONE_CLASS);

    private static final Coverage PREEMPTIONS =
            Coverage.of(MEAN_PREEMPTIONS).allowing(RENEWAL_ARRIVALS, SEVERAL_CLASSES);

    private static final Coverage PROBES = Coverage.of(with(OF_DELAYS, RAQFM_MEAN, RAQFM_ABS, RAQFM_UNFAIRNESS))
            .requiring(FOR_ONE_SIZE)
            .allowing(RENEWAL_ARRIVALS, SEVERAL_CLASSES, FOR_ONE_CLASS)
            .where(
                    "some class has jobs of that size",
                    question -> question.classWeights().isPresent());

    private static final Coverage FIRST_JOB =
            Coverage.of(MEAN_BUSY_PERIOD).requiring(FOR_ONE_SIZE).allowing(RENEWAL_ARRIVALS, SEVERAL_CLASSES);

    private static final Coverage PATTERNS = Coverage.of(PATH_SUM_MIN, PATH_SUM_MAX, PATH_GROWTH_MIN)
            .allowing(RENEWAL_ARRIVALS, SEVERAL_CLASSES, FOR_ONE_CLASS);

    static final Techniques<Algorithm> ALL = new Techniques<>(
            "the simulator",
            List.of(
                    new Technique<>(
                            "Lindley's recursion",
                            Coverage.of(OF_DELAYS)
                                    .under(FCFS)
                                    .allowing(RENEWAL_ARRIVALS, SEVERAL_CLASSES, FOR_ONE_CLASS),
                            Algorithm.LINDLEY),
                    new Technique<>(
                            "Lindley's recursion with a scan of the jobs ahead",
                            inShortQueues(Coverage.of(DF_MEAN, DF_VAR, DF_CV, DF_MAX)
                                    .under(FCFS)
                                    .allowing(RENEWAL_ARRIVALS, SEVERAL_CLASSES)),
                            Algorithm.LINDLEY),
                    new Technique<>(
                            "a row in order of departure",
                            inShortQueues(Coverage.of(with(OF_RESPONSE, DF_MEAN, DF_VAR, DF_CV, DF_MAX))
                                    .under(PS, SRPT)
                                    .allowing(SEVERAL_CLASSES)),
                            Algorithm.NEXT_TO_FINISH),
                    new Technique<>(
                            "a row in order of departure, without preemption",
                            inShortQueues(Coverage.of(with(OF_RESPONSE, DF_MEAN, DF_VAR, DF_CV, DF_MAX))
                                    .under(SJF)
                                    .allowing(RENEWAL_ARRIVALS, SEVERAL_CLASSES)),
                            Algorithm.NEXT_TO_FINISH),
                    new Technique<>("events", onOneServer(STEADY_STATE), Algorithm.EVENTS),
                    new Technique<>("events on several servers", onSeveralServers(STEADY_STATE), Algorithm.EVENTS),
                    new Technique<>(
                            "counting preemptions",
                            PREEMPTIONS.under(ON_SEVERAL_SERVERS).under(UNSHARED),
                            Algorithm.EVENTS),
                    new Technique<>(
                            "counting preemptions on several servers", onSeveralServers(PREEMPTIONS), Algorithm.EVENTS),
                    new Technique<>("probe jobs", onOneServer(PROBES), Algorithm.EVENTS),
                    new Technique<>("probe jobs on several servers", onSeveralServers(PROBES), Algorithm.EVENTS),
                    new Technique<>("busy periods started by one size", onOneServer(FIRST_JOB), Algorithm.EVENTS),
                    new Technique<>("arrival patterns", onOneServer(PATTERNS), Algorithm.ARRIVAL_PATTERNS),
                    new Technique<>(
                            "arrival patterns on several servers",
                            onSeveralServers(PATTERNS),
                            Algorithm.ARRIVAL_PATTERNS)));

    private SimulationTechniques() {}

    private static List<Metric> with(List<Metric> some, Metric... more) {
        return Stream.concat(some.stream(), Stream.of(more)).toList();
    }

    private static Coverage onOneServer(Coverage coverage) {
        return coverage.under(ON_SEVERAL_SERVERS).under(UNSHARED).under(SHARING);
    }

    private static Coverage onSeveralServers(Coverage coverage) {
        return coverage.under(ON_SEVERAL_SERVERS).requiring(SEVERAL_SERVERS).allowing(POOLED_SERVERS);
    }

    /** For a path that goes through the jobs present, and does not settle ties between events as the engine does. */
    private static Coverage inShortQueues(Coverage coverage) {
        return coverage.where(
                        "the gaps between arrivals have no atoms",
                        question -> question.queue().arrivals().stream()
                                .allMatch(gaps -> gaps.atoms().count() == 0))
                .where("the queue is short", question -> typicalLength(question.queue()) < SHORT_QUEUE);
    }

    /** A rough guess that only chooses between algorithms: as in M/M/1, times (1 + scv) / 2 without preemption. */
    private static double typicalLength(Queue queue) {
        double mean = queue.sizes().mean();
        return (queue.policy().isPreemptive() ? 1 : queue.sizes().moment(2) / (2 * mean * mean)) / queue.idle();
    }

    /** The quickest algorithm for questions that share a run. Each must be covered. */
    static Algorithm algorithmFor(List<Question> questions) {
        return ALL.all().stream()
                .map(Technique::algorithm)
                .filter(algorithm -> questions.stream().allMatch(question -> takes(algorithm, question)))
                .findFirst()
                .orElseThrow();
    }

    private static boolean takes(Algorithm algorithm, Question question) {
        return ALL.all().stream()
                .anyMatch(technique -> technique.algorithm() == algorithm
                        && technique.coverage().covers(question));
    }

    /** Why the question is not simulated, if it is not. */
    static Optional<Answer> refusal(Question question) {
        if (ALL.covers(question)) {
            return Optional.empty();
        }
        if (PROBES.metrics().contains(question.metric())
                && question.queue().policy().runsOn(question.queue().servers())
                && question.classWeights().isEmpty()) {
            return Optional.of(Answer.Unavailable.NO_CLASS_OF_THAT_SIZE);
        }
        return Optional.of(new Answer.Unavailable(ALL.decline(question).reason() + advice(question)));
    }

    private static String advice(Question question) {
        Metric metric = question.metric();
        Policy policy = question.queue().policy();
        if (!policy.runsOn(question.queue().servers())) {
            return "; " + policy
                    + " is defined for one server, and several take the non-preemptive policies and priority-pr";
        }
        if (metric == TAIL_DECAY) {
            return "; it is a limit that no run sees, so simulate response-tail at chosen times instead";
        }
        if (metric.isAboutFairness()) {
            return "; it needs an exact mean slowdown for every size, so simulate mean-slowdown at chosen sizes instead";
        }
        if (metric.argument() == Metric.Argument.MEAN_SIZE) {
            return "; the exact methods give it for a non-preemptive M/G/1 queue";
        }
        if (metric == MEAN_PREEMPTIONS && SHARING.contains(policy.kind())) {
            return "; the policy may share the server, so its preemptions cannot be counted";
        }
        if (metric == MEAN_BUSY_PERIOD && FOR_ONE_SIZE.isIn(question) && SEVERAL_SERVERS.isIn(question)) {
            return "; a busy period started by one size is simulated for one server only";
        }
        return "";
    }
}
