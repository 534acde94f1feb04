package org.queuecheck.numeric.simulation;

import org.apache.commons.rng.UniformRandomProvider;

/** Serves the job that would finish first under processor sharing, which is run alongside on the same arrivals. */
final class FairSojourn extends Discipline {
    private final Discipline real;

    /** The virtual times at which the jobs still present under processor sharing would finish. */
    private JobOrder finishes = new JobOrder();

    private double virtualTime;

    FairSojourn() {
        this(new OneAtATime(new WaitingRoom.Ranked((jobs, job) -> jobs.note[job], new JobOrder()), true));
    }

    private FairSojourn(Discipline real) {
        this.real = real;
    }

    @Override
    public void admit(int job, Station station) {
        Jobs jobs = station.jobs;
        // Both systems empty at the same moment.
        if (station.present() == 1) {
            finishes.clear();
            virtualTime = 0;
        }
        jobs.note[job] = virtualTime + jobs.size[job];
        finishes.add(jobs.note[job], jobs, job);
        real.admit(job, station);
    }

    @Override
    public double untilChange(Jobs jobs) {
        return real.untilChange(jobs);
    }

    @Override
    public void serve(double duration, Station station) {
        share(duration);
        real.serve(duration, station);
    }

    @Override
    public void change(double duration, Station station) {
        share(duration);
        real.change(duration, station);
    }

    private void share(double duration) {
        double left = duration;
        while (finishes.size() > 0 && (finishes.firstKey() - virtualTime) * finishes.size() <= left) {
            left -= (finishes.firstKey() - virtualTime) * finishes.size();
            virtualTime = finishes.firstKey();
            finishes.remove();
        }
        virtualTime += finishes.size() == 0 ? 0 : left / finishes.size();
    }

    @Override
    public Discipline copy(UniformRandomProvider random) {
        FairSojourn copy = new FairSojourn(real.copy(random));
        copy.finishes = finishes.copy();
        copy.virtualTime = virtualTime;
        return copy;
    }
}
