package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/** Fast paths for the discrimination frequency under FCFS, where a job counts just those that it finds with at least its size left. */
interface LargerAhead {
    /** Counts for the first so many jobs of a block, given the work that each found. With {@code last}, no others follow. */
    void count(Traffic.Block block, int jobs, boolean last);

    /** For short queues: each job goes through those ahead of it. */
    final class Scan implements LargerAhead {
        private final Station.Observer observer;

        /** Of the latest jobs, all that are present among them. Place 0 is too large to scan past. */
        private double[] sizes = {Double.POSITIVE_INFINITY};

        private int latest;

        Scan(Station.Observer observer) {
            this.observer = observer;
        }

        @Override
        public void count(Traffic.Block block, int jobs, boolean last) {
            keepPresent(block.found[0]);
            System.arraycopy(block.sizes, 0, sizes, latest + 1, jobs);
            for (int i = 0; i < jobs; i++) {
                double own = block.sizes[i];
                int place = latest + i;
                long smaller = 0;
                // A job has left the lesser of its size and the work up to its end. The sign bit saves a branch.
                for (double work = block.found[i]; work >= own; work -= sizes[place--]) {
                    smaller += Double.doubleToRawLongBits(sizes[place] - own) >>> 63;
                }
                observer.counted(latest + i - place - smaller);
            }
            latest += jobs;
            Batch.requireShort(latest);
        }

        private void keepPresent(double work) {
            int gone = latest;
            for (double left = work; left > 0 && gone > 0; gone--) {
                left -= sizes[gone];
            }
            latest -= gone;
            System.arraycopy(sizes, gone + 1, sizes, 1, latest);
            if (latest + Traffic.Block.LENGTH >= sizes.length) {
                sizes = Arrays.copyOf(sizes, 2 * (latest + Traffic.Block.LENGTH));
            }
        }
    }

    /** For long queues: the jobs ahead of each are logged as a range, and all ranges are counted at once. */
    final class Sweep implements LargerAhead {
        private static final int SHORTEST_LOG = 1024;

        private final Station.Observer observer;
        private final Stays stays = new Stays();

        /** By entry, the work up to its end. Time is counted as work done, so it leaves then. */
        private double[] ends = {};

        // For each job of a block: when it came, and the entry that it found in service.
        private final double[] arrivals = new double[Traffic.Block.LENGTH];
        private final int[] served = new int[Traffic.Block.LENGTH];

        private int inService;

        /** The entries at the head of the log whose counts the observer has had. */
        private int reported;

        Sweep(Station.Observer observer) {
            this.observer = observer;
        }

        @Override
        public void count(Traffic.Block block, int jobs, boolean last) {
            int first = stays.entries;
            if (first + jobs > ends.length) {
                ends = Arrays.copyOf(ends, 2 * (first + jobs));
            }
            double done = first == 0 ? 0 : ends[first - 1];
            for (int i = 0; i < jobs; i++) {
                arrivals[i] = Math.abs(done - block.found[i]);
                done += block.sizes[i];
                ends[first + i] = done;
            }
            merge(first, jobs);
            for (int i = 0; i < jobs; i++) {
                double own = block.sizes[i];
                int hasLess = (int) (Double.doubleToRawLongBits(ends[served[i]] - arrivals[i] - own) >>> 63);
                int entry = stays.add(own, Math.min(served[i] + hasLess, first + i));
                stays.departure[entry] = entry;
                stays.end[entry] = entry;
            }
            Batch.requireWithinLimits(0, stays.entries - inService);
            if (last || stays.entries >= 8 * reported + SHORTEST_LOG) {
                report(last ? stays.entries : inService);
            }
        }

        /** Finds the entry in service at each arrival, or its own if there is none. Sign bits stand in for branches. */
        private void merge(int first, int jobs) {
            int head = inService;
            for (int i = 0; i < jobs; ) {
                served[i] = head;
                long isStillThere = Double.doubleToRawLongBits(arrivals[i]) - Double.doubleToRawLongBits(ends[head]);
                int comes = (int) (isStillThere >>> 63) | (first + i - 1 - head) >>> 31;
                i += comes;
                head += 1 - comes;
            }
            inService = head;
        }

        private void report(int gone) {
            int entries = stays.entries;
            stays.countLarger(entries);
            for (int entry = reported; entry < entries; entry++) {
                observer.counted(stays.count[entry]);
            }
            double origin = gone == 0 ? 0 : ends[gone - 1];
            reported = entries - gone;
            for (int entry = 0; entry < reported; entry++) {
                stays.size[entry] = stays.size[gone + entry];
                ends[entry] = ends[gone + entry] - origin;
            }
            stays.entries = reported;
            inService = 0;
        }
    }
}
