package org.queuecheck.numeric.simulation;

/** A job in a simulated system. */
final class Job {
    final long number;
    final double size;
    final int jobClass;
    final Clock arrival;
    double remaining;

    /** For a discipline that ranks a job once, on arrival. */
    double rank;

    /** The time until first service, or a negative number before then. */
    double wait = -1;

    Job(long number, double size, int jobClass, Clock arrival) {
        this.number = number;
        this.size = size;
        this.jobClass = jobClass;
        this.arrival = arrival;
        remaining = size;
    }

    Job copy() {
        Job copy = new Job(number, size, jobClass, arrival);
        copy.remaining = remaining;
        copy.wait = wait;
        copy.rank = rank;
        return copy;
    }
}
