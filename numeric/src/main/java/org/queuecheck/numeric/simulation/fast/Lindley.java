package org.queuecheck.numeric.simulation.fast;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.List;
import java.util.Set;
import org.queuecheck.numeric.simulation.engine.Extra;
import org.queuecheck.numeric.simulation.engine.Observer;
import org.queuecheck.numeric.simulation.frequency.SignBits;
import org.queuecheck.numeric.simulation.measure.Tally;
import org.queuecheck.numeric.simulation.statistics.ControlVariates;
import org.queuecheck.numeric.simulation.traffic.Traffic;

/** FCFS without events: each job waits for the work that it finds, which the control variates work out in any case. */
public final class Lindley implements FastPath {
    private final ControlVariates controls;
    private final List<Tally> tallies;
    private final Observer observer;
    private final boolean countsFrequencies;

    /** Of the latest jobs, among which are all that are present. Place 0 is too large to scan past. */
    private double[] sizes = {Double.POSITIVE_INFINITY};

    private int latest;

    public Lindley(ControlVariates controls, List<Tally> tallies, Observer observer, Set<Extra> extras) {
        this.controls = controls;
        this.tallies = tallies;
        this.observer = observer;
        countsFrequencies = extras.contains(Extra.FREQUENCY);
    }

    @Override
    public boolean isBusy() {
        return controls.work() > 0;
    }

    @Override
    public int run(Traffic.Block block, int wanted) {
        int count = controls.add(block, wanted, Traffic.Block.LENGTH);
        for (int i = 0; i < tallies.size(); i++) {
            tallies.get(i).servedInOrder(block, count);
        }
        if (countsFrequencies) {
            countFrequencies(block, count);
        }
        return count;
    }

    /** No job is overtaken, so each counts just those that it finds with at least its size left. */
    private void countFrequencies(Traffic.Block block, int jobs) {
        keepPresent(block.found[0]);
        System.arraycopy(block.sizes, 0, sizes, latest + 1, jobs);
        for (int i = 0; i < jobs; i++) {
            double own = block.sizes[i];
            int place = latest + i;
            long smaller = 0;
            // What is left of a job ahead is the lesser of its size and the work up to its end.
            for (double work = block.found[i]; work >= own; work -= sizes[place--]) {
                smaller += SignBits.below(sizes[place], own);
            }
            observer.counted(latest + i - place - smaller);
        }
        latest += jobs;
        FastPath.requireShort(latest);
    }

    /** Drops all but the latest jobs that make up this much work, and makes room for a block. */
    private void keepPresent(double work) {
        int gone = latest;
        for (double left = work; left > 0 && gone > 0; gone--) {
            left -= sizes[gone];
        }
        latest -= gone;
        System.arraycopy(sizes, gone + 1, sizes, 1, latest);
        sizes = DoubleArrays.grow(sizes, latest + 1 + Traffic.Block.LENGTH);
    }
}
