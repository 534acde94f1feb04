package org.queuecheck.cli;

/** The exit codes. */
final class Exit {
    static final int OK = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;
    static final int UNDECIDED = 3;

    /** A fault in queuecheck itself; EX_SOFTWARE in sysexits.h. */
    static final int INTERNAL_ERROR = 70;

    private Exit() {}

    static int of(boolean failure, boolean undecided) {
        return failure ? FAILURE : undecided ? UNDECIDED : OK;
    }
}
