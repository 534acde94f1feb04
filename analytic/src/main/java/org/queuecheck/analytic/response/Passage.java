package org.queuecheck.analytic.response;

import static org.queuecheck.analytic.evaluate.JobStream.ALL;
import static org.queuecheck.analytic.evaluate.JobStream.BELOW;
import static org.queuecheck.analytic.evaluate.JobStream.CAPPED;
import static org.queuecheck.analytic.evaluate.JobStream.HIGHER;
import static org.queuecheck.analytic.evaluate.JobStream.NONE;
import static org.queuecheck.analytic.evaluate.JobStream.THROUGH;
import static org.queuecheck.analytic.evaluate.JobStream.UNDER;

import java.util.List;
import java.util.stream.Stream;
import org.queuecheck.analytic.evaluate.JobStream;
import org.queuecheck.model.Policy;

/**
 * How a job of size x gets through the queue under one policy. It finds some work ahead of it, stays for the busy period
 * which that work starts among the arrivals that overtake it, and is served.
 */
enum Passage {
    FCFS(Policy.Kind.FCFS, "all jobs", ALL, ALL, NONE, Service.UNINTERRUPTED),
    LCFS(Policy.Kind.LCFS, "the job in service", ALL, NONE, ALL, Service.UNINTERRUPTED),
    PLCFS(Policy.Kind.PLCFS, "no job", NONE, NONE, ALL, Service.AT_ONCE),
    SJF(
            Policy.Kind.SJF,
            "the job in service and the waiting jobs of size up to x",
            ALL,
            BELOW,
            UNDER,
            Service.UNINTERRUPTED),
    PSJF(Policy.Kind.PSJF, "the jobs of size up to x", BELOW, BELOW, UNDER, Service.INTERRUPTED),
    SRPT(
            Policy.Kind.SRPT,
            "the jobs with at most x left; larger ones count with their last x units but add no load",
            CAPPED,
            BELOW,
            UNDER,
            Service.BY_WHAT_IS_LEFT),
    FB(Policy.Kind.FB, "every job cut at size x", CAPPED, CAPPED, CAPPED, Service.AT_ONCE),
    PRIORITY(
            Policy.Kind.PRIORITY,
            "the job in service and the waiting jobs of its own and higher classes",
            ALL,
            THROUGH,
            HIGHER,
            Service.UNINTERRUPTED),
    PRIORITY_PR(
            Policy.Kind.PRIORITY_PR,
            "the jobs of its own and higher classes",
            THROUGH,
            THROUGH,
            HIGHER,
            Service.INTERRUPTED);

    enum Service {
        UNINTERRUPTED("Its service is not interrupted"),
        INTERRUPTED("Its own service starts another such busy period"),
        /** It begins on arrival, so there is no wait. */
        AT_ONCE("Its own work starts such a busy period too"),
        BY_WHAT_IS_LEFT("With t left, each bit dt of service starts a busy period of the jobs smaller than t");

        final String reason;

        Service(String reason) {
            this.reason = reason;
        }
    }

    static final List<Policy.Kind> POLICIES =
            Stream.of(values()).map(passage -> passage.policy).toList();

    private final Policy.Kind policy;

    /** The work ahead, in words. */
    final String found;

    /** All that can be ahead of the job. */
    final JobStream ahead;

    /** The part of it that is ahead from its arrival on. The rest gets ahead only when nothing else is. */
    final JobStream queued;

    final JobStream overtakers;
    final Service service;

    Passage(
            Policy.Kind policy,
            String found,
            JobStream ahead,
            JobStream queued,
            JobStream overtakers,
            Service service) {
        this.policy = policy;
        this.found = found;
        this.ahead = ahead;
        this.queued = queued;
        this.overtakers = overtakers;
        this.service = service;
    }

    static Passage of(Policy policy) {
        return values()[POLICIES.indexOf(policy.kind())];
    }

    /** The words that follow "arrivals". */
    String overtaking() {
        return switch (overtakers) {
            case NONE -> "of no kind";
            case ALL -> "of every size";
            case BELOW -> "of size up to x";
            case UNDER -> "smaller than x";
            case CAPPED -> "cut at x";
            case HIGHER -> "of higher classes";
            case THROUGH -> "of its own and higher classes";
        };
    }
}
