package org.queuecheck.numeric.simulation;

import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.rank.Stretch;

/** Checks that a rank of several variables does not rise during any job's service. */
final class NeverRising extends Discipline {
    private final Rank rank;
    private final Discipline checked;

    NeverRising(Rank rank, Discipline checked) {
        this.rank = rank;
        this.checked = checked;
    }

    @Override
    public void admit(int job, Station station) {
        double size = station.jobs.size[job];
        double previous = Double.POSITIVE_INFINITY;
        for (Stretch stretch : rank.whileServing(size).stretches(0, Math.nextDown(size), false)) {
            if (stretch.last() > stretch.first() || stretch.first() > previous + 1e-13 * Math.abs(stretch.first())) {
                throw new Rank.Intractable(
                        "simulation does not apply: the rank depends on several variables, and rises during service");
            }
            previous = stretch.last();
        }
        checked.admit(job, station);
    }

    @Override
    public double untilChange(Jobs jobs) {
        return checked.untilChange(jobs);
    }

    @Override
    public void serve(double duration, Station station) {
        checked.serve(duration, station);
    }

    @Override
    public void change(double duration, Station station) {
        checked.change(duration, station);
    }

    @Override
    public void copyFrom(Discipline original) {
        NeverRising other = (NeverRising) original;
        checked.copyFrom(other.checked);
    }
}
