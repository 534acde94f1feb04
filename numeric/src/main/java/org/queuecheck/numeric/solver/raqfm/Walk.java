package org.queuecheck.numeric.solver.raqfm;

import java.util.function.IntFunction;

/**
 * What a tagged job sees under a policy during one stage of its stay. Two counts are kept outside the state, since they
 * change no rate: the jobs <em>ahead</em>, which take their turns before it, and those <em>behind</em>, which only stand by.
 */
interface Walk<S> {
    interface Moves<S> {
        void to(double rate, S next);

        /** A job arrives that will stay until the stage is over. */
        void joinsBehind(double rate);

        /**
         * A turn is over. One job fewer is ahead; if none was, the stage ends, and {@code afterwards} gives the moments
         * still to come, by the count behind.
         */
        void turn(double rate, S next, IntFunction<TwoMoments> afterwards);

        /** The tagged job departs. */
        void leaves(double rate);
    }

    /**
     * How the service is shared in a state.
     *
     * @param jobs those that the state accounts for, the tagged one among them
     * @param granted the tagged job's service rate, once none is ahead
     * @param serviceRate of all servers together; 0 in a state that takes no time
     */
    record Sharing(int jobs, double granted, double serviceRate) {}

    /** Lists the moves from a state, and tells how the service is shared in it. */
    Sharing describe(S state, Moves<S> moves);
}
