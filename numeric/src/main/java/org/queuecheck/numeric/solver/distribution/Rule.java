package org.queuecheck.numeric.solver.distribution;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Policy.Kind;

/**
 * How a policy treats the other jobs' work, as a tagged job sees it.
 *
 * @param fresh the work that goes before the job though it arrives later
 * @param old the work that goes before the job if it is there already
 * @param late the work that does so only if it has begun
 */
record Rule(Work fresh, Work old, Work late, Service service) {
    enum Work {
        NONE,
        ALL,
        SMALLER,
        NO_LARGER,
        LARGER,
        NO_SMALLER,
        /** The first x of every job. */
        TRUNCATED,
        /** The last x of every larger job. */
        LAST_PART,
        HIGHER_CLASS,
        NO_LOWER_CLASS,
        LOWER_CLASS
    }

    enum Service {
        UNINTERRUPTED,
        PREEMPTED,
        /** Preempted, and it begins on arrival, so that the old work is no wait. */
        IMMEDIATE,
        /** Preempted by the fresh work of a job of the size that remains. */
        PREEMPTED_BY_REMAINING
    }

    static final Rule NO_DELAY = new Rule(Work.NONE, Work.NONE, Work.NONE, Service.UNINTERRUPTED);

    private static final Map<Kind, Rule> BY_POLICY = Map.ofEntries(
            row(Kind.FCFS, Work.NONE, Work.ALL, Work.NONE, Service.UNINTERRUPTED),
            row(Kind.LCFS, Work.ALL, Work.NONE, Work.ALL, Service.UNINTERRUPTED),
            row(Kind.SJF, Work.SMALLER, Work.NO_LARGER, Work.LARGER, Service.UNINTERRUPTED),
            row(Kind.LJF, Work.LARGER, Work.NO_SMALLER, Work.SMALLER, Service.UNINTERRUPTED),
            row(Kind.PRIORITY, Work.HIGHER_CLASS, Work.NO_LOWER_CLASS, Work.LOWER_CLASS, Service.UNINTERRUPTED),
            row(Kind.PLCFS, Work.ALL, Work.NONE, Work.NONE, Service.IMMEDIATE),
            row(Kind.PSJF, Work.SMALLER, Work.NO_LARGER, Work.NONE, Service.PREEMPTED),
            row(Kind.PLJF, Work.LARGER, Work.NO_SMALLER, Work.NONE, Service.PREEMPTED),
            row(Kind.PRIORITY_PR, Work.HIGHER_CLASS, Work.NO_LOWER_CLASS, Work.NONE, Service.PREEMPTED),
            row(Kind.SRPT, Work.SMALLER, Work.NO_LARGER, Work.LAST_PART, Service.PREEMPTED_BY_REMAINING),
            row(Kind.FB, Work.TRUNCATED, Work.TRUNCATED, Work.NONE, Service.IMMEDIATE));

    static final Set<Kind> POLICIES = BY_POLICY.keySet();

    private static Map.Entry<Kind, Rule> row(Kind policy, Work fresh, Work old, Work late, Service service) {
        return Map.entry(policy, new Rule(fresh, old, late, service));
    }

    static Rule of(Policy policy) {
        return requireNonNull(BY_POLICY.get(policy.kind()));
    }

    /** The rule whose delay is this one's wait. */
    Rule untilFirstService() {
        return service == Service.IMMEDIATE ? NO_DELAY : new Rule(fresh, old, late, Service.UNINTERRUPTED);
    }

    boolean knowsSizes() {
        return fresh == Work.SMALLER || fresh == Work.LARGER || fresh == Work.TRUNCATED;
    }
}
