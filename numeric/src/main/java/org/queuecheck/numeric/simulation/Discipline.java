package org.queuecheck.numeric.simulation;

import org.apache.commons.rng.UniformRandomProvider;

/** The jobs present, and the rule by which they share the server. No step costs more than O(log n) for each job. */
interface Discipline {
    /** What a discipline reports. */
    interface Events {
        /** The job is being served, perhaps not for the first time. */
        void serving(Job job);

        void preempted();

        void departed(Job job);
    }

    void admit(Job job, Events events);

    /** The time until the service changes, if nothing arrives. There must be a job. */
    double untilChange();

    /** Serves for less than {@link #untilChange}. */
    void serve(double duration);

    /** Serves up to the next change, and makes it. */
    void change(Events events);

    /** An independent copy, which makes its random choices from {@code random}. */
    Discipline copy(UniformRandomProvider random);
}
