package org.queuecheck.numeric.simulation.policy;

import org.queuecheck.model.rank.NonRisingCheck;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.numeric.simulation.engine.Station;

/** Serves by a rank of several variables, and checks that it does not rise during any job's service. */
final class DescentCheck extends SingleServer {
    private final NonRisingCheck descent;

    DescentCheck(NonRisingCheck descent, WaitingRoom room) {
        super(room, true);
        this.descent = descent;
    }

    @Override
    public void admit(int job, Station station) {
        if (!descent.holdsFor(station.jobs.size[job])) {
            throw new Rank.Intractable(
                    "simulation does not apply: the rank depends on several variables, and rises during service");
        }
        super.admit(job, station);
    }
}
