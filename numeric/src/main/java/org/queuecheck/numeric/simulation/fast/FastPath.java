package org.queuecheck.numeric.simulation.fast;

import org.queuecheck.numeric.simulation.traffic.Traffic;

/** Does what the event engine does at one server, for a few policies and metrics, in one loop. */
public interface FastPath {
    /** A step may go through the jobs present. With more than this, the engine's logarithmic step is the cheaper. */
    int MOST_PRESENT = 1000;

    /** The queue has grown too long for a fast path, or a stay is too short for its clock. */
    final class Unsuited extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Runs so many jobs of the block, and more to finish a cycle. Adds them to the controls, and returns how many. */
    int run(Traffic.Block block, int wanted);

    boolean isBusy();

    static void requireShort(int present) {
        if (present > MOST_PRESENT) {
            throw new Unsuited();
        }
    }
}
