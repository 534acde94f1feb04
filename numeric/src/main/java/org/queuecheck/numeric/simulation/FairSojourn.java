package org.queuecheck.numeric.simulation;

/** Serves the job that would finish first under processor sharing, which is run alongside on the same arrivals. */
final class FairSojourn extends Discipline {
    private final Discipline real =
            new OneAtATime(new WaitingRoom.Ranked((jobs, job) -> jobs.note[job], new JobOrder()), true);

    private final VirtualClock shared = new VirtualClock();

    /** The time since the last arrival. Only an arrival reads the virtual clock, so it catches up then. */
    private double lag;

    @Override
    public void admit(int job, Station station) {
        Jobs jobs = station.jobs;
        // Both systems empty at the same moment.
        if (station.present() == 1) {
            shared.clear();
        } else {
            shared.advance(lag);
        }
        lag = 0;
        jobs.note[job] = shared.admit(jobs.size[job]);
        real.admit(job, station);
    }

    @Override
    public double untilChange(Jobs jobs) {
        return real.untilChange(jobs);
    }

    @Override
    public void serve(double duration, Station station) {
        lag += duration;
        real.serve(duration, station);
    }

    @Override
    public void change(double duration, Station station) {
        lag += duration;
        real.change(duration, station);
    }

    @Override
    public void copyFrom(Discipline original) {
        FairSojourn other = (FairSojourn) original;
        real.copyFrom(other.real);
        shared.copyFrom(other.shared);
        lag = other.lag;
    }
}
