package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/** A fast path for the discrimination frequency under FCFS, where a job counts just those that it finds with at least its size left. */
final class LargerAhead {
    private final Station.Observer observer;

    /** Of the latest jobs, all that are present among them. Place 0 is too large to scan past. */
    private double[] sizes = {Double.POSITIVE_INFINITY};

    private int last;

    LargerAhead(Station.Observer observer) {
        this.observer = observer;
    }

    /** No fewer than the jobs that were present at any time in the last block. */
    int mostPresent() {
        return last;
    }

    /** Counts for the first so many jobs of a block, given the work that each found. */
    void count(Traffic.Block block, int jobs) {
        keepPresent(block.found[0]);
        System.arraycopy(block.sizes, 0, sizes, last + 1, jobs);
        for (int i = 0; i < jobs; i++) {
            double own = block.sizes[i];
            int place = last + i;
            long smaller = 0;
            // A job has left the lesser of its size and the work up to its end. The sign bit saves a branch.
            for (double work = block.found[i]; work >= own; work -= sizes[place--]) {
                smaller += Double.doubleToRawLongBits(sizes[place] - own) >>> 63;
            }
            observer.counted(last + i - place - smaller);
        }
        last += jobs;
    }

    private void keepPresent(double work) {
        int gone = last;
        for (double left = work; left > 0 && gone > 0; gone--) {
            left -= sizes[gone];
        }
        last -= gone;
        System.arraycopy(sizes, gone + 1, sizes, 1, last);
        if (last + Traffic.Block.LENGTH >= sizes.length) {
            sizes = Arrays.copyOf(sizes, 2 * (last + Traffic.Block.LENGTH));
        }
    }
}
