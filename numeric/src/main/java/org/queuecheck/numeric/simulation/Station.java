package org.queuecheck.numeric.simulation;

import org.apache.commons.rng.UniformRandomProvider;

/** A server with its discipline and clock. It moves from event to event, and tells an observer what happens. */
final class Station implements Discipline.Events {
    interface Observer {
        default void started(Job job) {}

        default void departed(Job job, double response) {}

        default void preempted() {}

        /** So many jobs were present for so long. */
        default void elapsed(double duration, int present) {}
    }

    private final Discipline discipline;
    private final Observer observer;
    private Clock now = Clock.ZERO;
    private long admitted;
    private int present;

    Station(Discipline discipline, Observer observer) {
        this.discipline = discipline;
        this.observer = observer;
    }

    /** A copy with a new clock, so only the times of jobs admitted to the copy mean anything. */
    Station copy(Observer otherObserver, UniformRandomProvider random) {
        Station copy = new Station(discipline.copy(random), otherObserver);
        copy.admitted = admitted;
        copy.present = present;
        return copy;
    }

    int present() {
        return present;
    }

    /** The number of jobs so far, which is the number that the next one gets. */
    long admitted() {
        return admitted;
    }

    void admit(double size, int jobClass) {
        if (present++ == 0) {
            now = Clock.ZERO;
        }
        discipline.admit(new Job(admitted++, size, jobClass, now), this);
    }

    /** Lets time pass. A departure at the very end of it comes before the next arrival. */
    void advance(double duration) {
        double left = duration;
        while (present > 0) {
            double step = discipline.untilChange();
            if (step > left) {
                pass(left);
                discipline.serve(left);
                return;
            }
            pass(step);
            left -= step;
            discipline.change(this);
        }
        observer.elapsed(left, 0);
    }

    private void pass(double duration) {
        now = now.plus(duration);
        observer.elapsed(duration, present);
    }

    @Override
    public void serving(Job job) {
        if (job.wait < 0) {
            job.wait = Math.max(0, now.since(job.arrival));
            observer.started(job);
        }
    }

    @Override
    public void preempted() {
        observer.preempted();
    }

    @Override
    public void departed(Job job) {
        present--;
        observer.departed(job, now.since(job.arrival));
    }
}
