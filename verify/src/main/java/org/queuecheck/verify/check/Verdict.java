package org.queuecheck.verify.check;

/** What checking a claim has shown. */
public enum Verdict {
    /** Shown by a checked certificate for every case in range, and confirmed numerically. */
    PROVED,
    /** No violation on the instances tried. */
    HOLDS,
    /** There is a counterexample outside the error bounds. */
    REFUTED,
    UNDECIDED
}
