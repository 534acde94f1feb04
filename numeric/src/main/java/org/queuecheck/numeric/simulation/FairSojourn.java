package org.queuecheck.numeric.simulation;

import java.util.PriorityQueue;
import org.apache.commons.rng.UniformRandomProvider;
import org.queuecheck.model.Policy;

/** Serves the job that would finish first under processor sharing, which is run alongside on the same arrivals. */
final class FairSojourn implements Discipline {
    private final Discipline real;

    /** The virtual times at which the jobs still present under processor sharing would finish. */
    private final PriorityQueue<Double> finishes = new PriorityQueue<>();

    private double virtualTime;
    private int present;

    FairSojourn() {
        this(OneAtATime.ranked(Policy.FSP, job -> job.rank));
    }

    private FairSojourn(Discipline real) {
        this.real = real;
    }

    @Override
    public void admit(Job job, Events events) {
        // Both systems empty at the same moment.
        if (present++ == 0) {
            finishes.clear();
            virtualTime = 0;
        }
        job.rank = virtualTime + job.size;
        finishes.add(job.rank);
        real.admit(job, events);
    }

    @Override
    public double untilChange() {
        return real.untilChange();
    }

    @Override
    public void serve(double duration) {
        share(duration);
        real.serve(duration);
    }

    @Override
    public void change(Events events) {
        share(real.untilChange());
        present--;
        real.change(events);
    }

    private void share(double duration) {
        double left = duration;
        while (!finishes.isEmpty() && (finishes.element() - virtualTime) * finishes.size() <= left) {
            left -= (finishes.element() - virtualTime) * finishes.size();
            virtualTime = finishes.remove();
        }
        virtualTime += finishes.isEmpty() ? 0 : left / finishes.size();
    }

    @Override
    public Discipline copy(UniformRandomProvider random) {
        FairSojourn copy = new FairSojourn(real.copy(random));
        copy.finishes.addAll(finishes);
        copy.virtualTime = virtualTime;
        copy.present = present;
        return copy;
    }
}
