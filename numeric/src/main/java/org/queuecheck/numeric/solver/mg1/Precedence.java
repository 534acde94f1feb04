package org.queuecheck.numeric.solver.mg1;

import org.queuecheck.model.Policy;

/**
 * Which jobs go first. With {@link Policy#isPreemptive}, it is all that the solver's means and fairness metrics know of a
 * policy. No switch over it has a default, so the compiler lists what a new constant needs.
 */
public enum Precedence {
    /** Any order that knows no sizes and does not preempt. */
    BLIND,
    /** Kelly's symmetric queues, in which every size has the slowdown 1 / (1 - rho). */
    SYMMETRIC,
    SMALLER,
    LARGER,
    HIGHER_CLASS,
    /** With preemption. */
    YOUNGER,
    /** With preemption. */
    LESS_REMAINING,
    /** With preemption. */
    MORE_REMAINING,
    /** The user's formula. */
    LOWER_RANK,
    /** The solver has no mean response time. */
    UNSOLVED;

    public static Precedence of(Policy policy) {
        return switch (policy.kind()) {
            case FCFS, LCFS, ROS -> BLIND;
            case PS, PLCFS -> SYMMETRIC;
            case SJF, PSJF -> SMALLER;
            case LJF, PLJF -> LARGER;
            case PRIORITY, PRIORITY_PR -> HIGHER_CLASS;
            case FB -> YOUNGER;
            case SRPT -> LESS_REMAINING;
            case LRPT -> MORE_REMAINING;
            case RANK -> LOWER_RANK;
            case MFD, ROS_PR, FSP -> UNSOLVED;
        };
    }

    /** Whether there is a mean time until first service. */
    public boolean givesWait() {
        return switch (this) {
            case BLIND, SYMMETRIC, SMALLER, LARGER, HIGHER_CLASS, YOUNGER, LESS_REMAINING -> true;
            case MORE_REMAINING, LOWER_RANK, UNSOLVED -> false;
        };
    }
}
