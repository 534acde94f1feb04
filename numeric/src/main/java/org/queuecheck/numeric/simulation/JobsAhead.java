package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/**
 * What each job finds under FCFS. Time is counted as work done, so idle spells drop out: a job leaves at the sum of the
 * sizes up to its own, and came as much before its start as the work that it found.
 */
final class JobsAhead {
    /** So many ends are compared with an arrival at once. */
    private static final int STRIDE = 4;

    /** For each job of the last block, how many it found. One in service with less than its size left is passed over. */
    final int[] found = new int[Traffic.Block.LENGTH];

    // Times are the bits of doubles, which are in the same order and compare sooner.
    private final long[] arrivals = new long[Traffic.Block.LENGTH];
    private long[] ends = {};

    /** For each job of the block, the entry of {@link #ends} that it found in service, or its own. */
    private final int[] heads = new int[Traffic.Block.LENGTH];

    private int entries;
    private int inService;

    /** At the last arrival, or 0 if no others follow. */
    int present() {
        return entries - inService;
    }

    /** Takes the first so many jobs of a block, given the work that each found. With {@code last}, no others follow. */
    void add(Traffic.Block block, int jobs, boolean last) {
        makeRoom();
        lay(block, jobs);
        merge(jobs);
        for (int i = 0; i < jobs; i++) {
            int hasLess = SignBits.below(time(ends[heads[i]]) - time(arrivals[i]), block.sizes[i]);
            int count = entries + i - heads[i] - hasLess;
            found[i] = count & ~(count >> 31);
        }
        entries = last ? 0 : entries + jobs;
        // A job whose size is lost in rounding seems to have left as it came.
        inService = last ? 0 : Math.min(heads[jobs - 1], entries - 1);
    }

    private void lay(Traffic.Block block, int jobs) {
        long[] row = ends;
        int first = entries;
        double done = first == 0 ? 0 : time(row[first - 1]);
        for (int i = 0; i < jobs; i++) {
            arrivals[i] = bits(Math.abs(done - block.found[i]));
            done += block.sizes[i];
            row[first + i] = bits(done);
        }
        Arrays.fill(row, first + jobs, first + jobs + STRIDE, Long.MAX_VALUE);
    }

    /** A step must wait for the one before it, so the halves of the block are taken side by side. */
    private void merge(int jobs) {
        int half = jobs / 2;
        int early = inService;
        int late = inService;
        for (int i = 0; i < jobs - half; i++) {
            early = headAt(arrivals[i], early);
            late = headAt(arrivals[half + i], late);
            heads[i] = early;
            heads[half + i] = late;
        }
    }

    /** The first entry from this one on that ends after now. Sign bits stand in for most of the branches. */
    private int headAt(long now, int from) {
        long[] row = ends;
        int head = from;
        while (row[head + STRIDE - 1] <= now) {
            head += STRIDE;
        }
        long staying = ((now - row[head]) >>> 63) + ((now - row[head + 1]) >>> 63) + ((now - row[head + 2]) >>> 63);
        return head + STRIDE - 1 - (int) staying;
    }

    /** Drops the jobs that have left, and counts time from the last of them. */
    private void makeRoom() {
        if (entries + Traffic.Block.LENGTH + STRIDE <= ends.length) {
            return;
        }
        double origin = inService == 0 ? 0 : time(ends[inService - 1]);
        entries -= inService;
        for (int entry = 0; entry < entries; entry++) {
            ends[entry] = bits(time(ends[inService + entry]) - origin);
        }
        inService = 0;
        int room = 2 * entries + 4 * Traffic.Block.LENGTH;
        if (room > ends.length) {
            ends = Arrays.copyOf(ends, 2 * room);
        }
    }

    private static long bits(double time) {
        return Double.doubleToRawLongBits(time);
    }

    private static double time(long bits) {
        return Double.longBitsToDouble(bits);
    }
}
