package org.queuecheck.numeric.simulation;

/** The ways in which the simulator runs jobs. */
enum Algorithm {
    LINDLEY,
    NEXT_TO_FINISH,
    EVENTS,
    ARRIVAL_PATTERNS
}
