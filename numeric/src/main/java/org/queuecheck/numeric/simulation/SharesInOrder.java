package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/**
 * A fast path for RAQFM under FCFS. Time is counted as work done, so idle spells drop out: a job leaves at the sum of
 * the sizes up to its own, and came as much before its start as the work that it found. One merge of these two rows
 * integrates 1 / N(t).
 */
final class SharesInOrder {
    private final Station.Observer observer;

    // By job, in order of arrival. Times are the bits of doubles, which are in the same order and compare sooner.
    private double[] sizes = {};
    private long[] arrivals = {};
    private long[] departures = {};
    private double[] warrantedAtArrival = {};
    private double[] warrantedAtDeparture = {};

    private double[] reciprocals = {};

    /** The jobs present at the last arrival, from which time and warranted service are counted. */
    private int present;

    SharesInOrder(Station.Observer observer) {
        this.observer = observer;
    }

    int present() {
        return present;
    }

    /** Takes the first so many jobs of a block, given the work that each found. With {@code last}, no others follow. */
    void add(Traffic.Block block, int jobs, boolean last) {
        makeRoom();
        int end = present + jobs;
        double done = present == 0 ? 0 : time(departures[present - 1]);
        for (int i = 0; i < jobs; i++) {
            arrivals[present + i] = Double.doubleToRawLongBits(Math.max(0, done - block.found[i]));
            done += block.sizes[i];
            departures[present + i] = Double.doubleToRawLongBits(done);
        }
        System.arraycopy(block.sizes, 0, sizes, present, jobs);
        // An arrival after the end sees the others out.
        arrivals[end] = Double.doubleToRawLongBits(done) + 1;
        departures[end] = Long.MAX_VALUE;
        int gone = merge(last ? end + 1 : end);
        for (int job = 0; job < gone; job++) {
            double warranted = warrantedAtDeparture[job];
            double discrimination = sizes[job] - (warranted - warrantedAtArrival[job]);
            observer.departed(0, sizes[job], 0, 0, 0, Jobs.unlessRounding(discrimination, warranted));
        }
        keep(gone, end);
    }

    /** Goes through the events until so many jobs have come, and returns how many have left. */
    private int merge(int until) {
        int come = present;
        int gone = 0;
        double now = 0;
        double warranted = 0;
        while (come < until) {
            // The sign bit stands in for a branch, which could not be predicted.
            long lead = departures[gone] - arrivals[come];
            int leaves = (int) (lead >>> 63);
            double next = time(arrivals[come] + (lead & (lead >> 63)));
            warranted += (next - now) * reciprocals[come - gone];
            now = next;
            warrantedAtArrival[come] = warranted;
            warrantedAtDeparture[gone] = warranted;
            come += 1 - leaves;
            gone += leaves;
        }
        return gone;
    }

    private void keep(int from, int end) {
        present = end - from;
        for (int job = 0; job < present; job++) {
            sizes[job] = sizes[from + job];
            departures[job] = Double.doubleToRawLongBits(time(departures[from + job]) - time(arrivals[end - 1]));
            warrantedAtArrival[job] = warrantedAtArrival[from + job] - warrantedAtArrival[end - 1];
        }
    }

    private static double time(long bits) {
        return Double.longBitsToDouble(bits);
    }

    private void makeRoom() {
        if (present + Traffic.Block.LENGTH >= sizes.length) {
            int length = 2 * present + Traffic.Block.LENGTH + 16;
            sizes = Arrays.copyOf(sizes, length);
            arrivals = new long[length];
            departures = Arrays.copyOf(departures, length);
            warrantedAtArrival = Arrays.copyOf(warrantedAtArrival, length);
            warrantedAtDeparture = new double[length];
            reciprocals = new double[length];
            for (int jobs = 1; jobs < length; jobs++) {
                reciprocals[jobs] = 1.0 / jobs;
            }
        }
    }
}
