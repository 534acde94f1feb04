package org.queuecheck.numeric.simulation;

/** Does what a {@link Station} does, for a few policies and metrics, in one loop. Its steps go through the jobs present. */
interface FastPath {
    /** With more jobs present, a logarithmic step is the cheaper. */
    int MOST_PRESENT = 1000;

    /** Runs so many jobs of the block, and more to finish a cycle. Returns how many it has run. */
    int run(Traffic.Block block, int wanted);

    int present();
}
