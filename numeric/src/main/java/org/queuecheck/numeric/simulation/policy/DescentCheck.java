package org.queuecheck.numeric.simulation.policy;

import org.queuecheck.model.rank.Descent;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.numeric.simulation.engine.Discipline;
import org.queuecheck.numeric.simulation.engine.Jobs;
import org.queuecheck.numeric.simulation.engine.Station;

/** Checks that a rank of several variables does not rise during any job's service. */
final class DescentCheck extends Discipline {
    private final Descent descent;
    private final Discipline checked;

    DescentCheck(Descent descent, Discipline checked) {
        this.descent = descent;
        this.checked = checked;
    }

    @Override
    public void admit(int job, Station station) {
        if (!descent.holdsFor(station.jobs.size[job])) {
            throw new Rank.Intractable(
                    "simulation does not apply: the rank depends on several variables, and rises during service");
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
        DescentCheck other = (DescentCheck) original;
        checked.copyFrom(other.checked);
    }
}
