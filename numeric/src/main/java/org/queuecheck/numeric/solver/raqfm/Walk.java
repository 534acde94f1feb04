package org.queuecheck.numeric.solver.raqfm;

/**
 * What a tagged job sees under a policy during one stage of its stay. Two counts are kept outside the state, since they
 * change no rate: the jobs <em>ahead</em>, which take their turns before it, and those <em>behind</em>, which only stand by.
 */
interface Walk<S> {
    interface Moves<S> {
        void to(double rate, S next);

        /** A job arrives that will stay until the stage is over. */
        void joinsBehind(double rate);

        /** A turn is over. One job fewer is ahead; if none was, the stage ends. */
        void turn(double rate, S next);

        /** The tagged job departs. */
        void leaves(double rate);
    }

    void moves(S state, Moves<S> moves);

    /** The jobs that the state accounts for, the tagged one among them. */
    int jobs(S state);

    /** The service rate of all servers together; 0 in a state that takes no time. */
    default double serviceRate(S state) {
        return 1;
    }

    /** The tagged job's service rate, once none is ahead. */
    default double granted(S state) {
        return 0;
    }

    /** Whether the state lies inside the cut. */
    default boolean isInside(S state) {
        return true;
    }

    /** The moments of the discrimination still to come when a turn ends the stage. */
    default TwoMoments afterwards(S next, int behind) {
        return TwoMoments.ZERO;
    }
}
