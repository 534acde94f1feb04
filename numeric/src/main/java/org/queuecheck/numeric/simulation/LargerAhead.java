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
                // A job has left the lesser of its size and the work up to its end.
                for (double work = block.found[i]; work >= own; work -= sizes[place--]) {
                    smaller += SignBits.below(sizes[place], own);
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
        /** With one more block of jobs, it is still short enough for {@link Marks} to need no tree. */
        private static final int SHORTEST_LOG = Marks.BLOCK - Traffic.Block.LENGTH;

        private final Station.Observer observer;
        private final JobsAhead ahead = new JobsAhead();
        private final SizeOrder order = new SizeOrder();
        private final Marks marks = new Marks();

        // By entry of the log: its size turned so that the largest sorts first, the first entry that it may count, and
        // its count.
        private double[] keys = {};
        private int[] starts = {};
        private int[] counts = {};

        private int entries;

        /** The entries at the head of the log whose counts the observer has had. */
        private int reported;

        Sweep(Station.Observer observer) {
            this.observer = observer;
        }

        @Override
        public void count(Traffic.Block block, int jobs, boolean last) {
            int first = entries;
            entries += jobs;
            makeRoom();
            ahead.add(block, jobs, last);
            for (int i = 0; i < jobs; i++) {
                keys[first + i] = Double.longBitsToDouble(bits(Double.MAX_VALUE) - bits(block.sizes[i]));
                starts[first + i] = first + i - ahead.found[i];
            }
            Batch.requireWithinLimits(0, ahead.present());
            if (last || entries >= Math.max(8 * reported, SHORTEST_LOG)) {
                report(entries - ahead.present());
            }
        }

        private void report(int gone) {
            // When its turn comes, the marks before a job are those of the jobs that are at least its size.
            order.sort(keys, entries);
            marks.clear(entries);
            for (int rank = 0; rank < entries; rank++) {
                int entry = order.get(rank);
                counts[entry] = marks.below(entry) - marks.below(starts[entry]);
                marks.mark(entry);
            }
            for (int entry = reported; entry < entries; entry++) {
                observer.counted(counts[entry]);
            }
            entries -= gone;
            System.arraycopy(keys, gone, keys, 0, entries);
            reported = entries;
        }

        private void makeRoom() {
            if (entries > keys.length) {
                keys = Arrays.copyOf(keys, 2 * entries);
                starts = Arrays.copyOf(starts, 2 * entries);
                counts = new int[2 * entries];
            }
        }

        private static long bits(double value) {
            return Double.doubleToRawLongBits(value);
        }
    }
}
