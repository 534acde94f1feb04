package org.queuecheck.numeric.simulation;

import org.apache.commons.rng.UniformRandomProvider;

/** The rule by which the jobs present share the service. It tells the station whom it serves and who leaves. */
interface Discipline {
    void admit(int job, Station station);

    /** The time until the service changes, if nothing arrives. There must be a job. */
    double untilChange(Jobs jobs);

    /** Serves for less than {@link #untilChange}. */
    void serve(double duration, Station station);

    /** Serves for exactly {@link #untilChange}, and makes the change. */
    void change(double duration, Station station);

    /** The work that is being done in a unit of time. */
    default double rate() {
        return 1;
    }

    /** An independent copy, which makes its random choices from {@code random}. */
    Discipline copy(UniformRandomProvider random);
}
