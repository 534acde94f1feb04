package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/**
 * A fast path for RAQFM under FCFS. Time is counted as work done, so idle spells drop out: a job leaves at the sum of
 * the sizes up to its own, and came as much before its start as the work that it found. One merge of these two rows
 * integrates 1 / N(t).
 */
final class SharesInOrder {
    // By event: job j, counted from 1, comes in place 2j and leaves in place 2j + 1. Times are the bits of doubles,
    // which are in the same order and compare sooner.
    private long[] times = {};
    private double[] warranted = {};

    /** 1 / N in place 2N + 1. The next arrival lies 2N - 1 places after the next departure. */
    private double[] shares = {};

    private double[] sizes = {};
    private double[] discriminations = {};

    /** The jobs present at the last arrival, from which time and warranted service are counted. */
    private int present;

    int present() {
        return present;
    }

    /** Of the jobs that left during the last block, in order. */
    double[] discriminations() {
        return discriminations;
    }

    /**
     * Takes the first so many jobs of a block, given the work that each found, and returns how many jobs have left.
     * With {@code last}, no others follow.
     */
    int add(Traffic.Block block, int jobs, boolean last) {
        makeRoom();
        lay(block, jobs);
        int come = present + jobs;
        long end = times[last ? 2 * come + 1 : 2 * come];
        int gone = come;
        while (!last && times[2 * gone + 1] >= end) {
            gone--;
        }
        merge(come, gone, time(end));
        discriminate(gone, Station.TIE * time(end));
        keep(come, gone, time(end));
        return gone;
    }

    private void lay(Traffic.Block block, int jobs) {
        long[] row = times;
        int first = 2 * present + 2;
        double done = present == 0 ? 0 : time(row[first - 1]);
        long arrival = 0;
        for (int i = 0; i < jobs; i++) {
            // Rounding must not put an arrival before the one ahead of it.
            arrival = Math.max(arrival, Double.doubleToRawLongBits(done - block.found[i]));
            done += block.sizes[i];
            row[first + 2 * i] = arrival;
            row[first + 2 * i + 1] = Double.doubleToRawLongBits(done);
        }
        row[1] = -1;
        row[first + 2 * jobs] = Long.MAX_VALUE;
        System.arraycopy(block.sizes, 0, sizes, present, jobs);
    }

    /**
     * Gives each event its warranted total, which is 0 at the end. A step must wait for the one before it, so the rows
     * are merged from both ends at once. Sign bits stand in for branches, which could not be predicted.
     */
    private void merge(int come, int gone, double end) {
        long[] row = times;
        int arrival = 2 * present + 2;
        int departure = 3;
        double now = 0;
        double total = 0;
        int lateArrival = 2 * come;
        int lateDeparture = 2 * gone + 1;
        double lateNow = end;
        double lateTotal = 0;
        for (int left = (come - present + gone + 1) / 2; left > 0; left--) {
            int leaves = (int) ((row[departure] - row[arrival]) >> 63);
            int apart = arrival - departure;
            int next = arrival - (apart & leaves);
            total += (time(row[next]) - now) * shares[apart + 2];
            now = time(row[next]);
            warranted[next] = total;
            arrival += 2 & ~leaves;
            departure += 2 & leaves;

            int came = (int) ((row[lateDeparture] - row[lateArrival]) >> 63);
            apart = lateArrival - lateDeparture;
            int previous = lateDeparture + (apart & came);
            lateTotal += (time(row[previous]) - lateNow) * shares[apart + 2];
            lateNow = time(row[previous]);
            warranted[previous] = lateTotal;
            lateArrival -= 2 & came;
            lateDeparture -= 2 & ~came;
        }
        // Only a job that is present where the halves meet has a total from each.
        double shift = lateTotal - total - (lateNow - now) * shares[lateArrival - lateDeparture + 2];
        for (int place = lateDeparture + 1; place <= lateArrival; place += 2) {
            warranted[place] += shift;
        }
    }

    private void discriminate(int gone, double rounding) {
        for (int job = 0; job < gone; job++) {
            double discrimination = sizes[job] - (warranted[2 * job + 3] - warranted[2 * job + 2]);
            long isReal = Double.doubleToRawLongBits(rounding - Math.abs(discrimination)) >> 63;
            discriminations[job] = Double.longBitsToDouble(Double.doubleToRawLongBits(discrimination) & isReal);
        }
    }

    private void keep(int come, int gone, double end) {
        present = come - gone;
        System.arraycopy(sizes, gone, sizes, 0, present);
        for (int place = 2; place <= 2 * present; place += 2) {
            times[place] = 0;
            times[place + 1] = Double.doubleToRawLongBits(time(times[2 * gone + place + 1]) - end);
            warranted[place] = warranted[2 * gone + place];
        }
    }

    private static double time(long bits) {
        return Double.longBitsToDouble(bits);
    }

    private void makeRoom() {
        if (present + Traffic.Block.LENGTH > sizes.length) {
            int jobs = 2 * present + Traffic.Block.LENGTH + 16;
            sizes = Arrays.copyOf(sizes, jobs);
            discriminations = new double[jobs];
            times = Arrays.copyOf(times, 2 * jobs + 4);
            warranted = Arrays.copyOf(warranted, times.length);
            shares = new double[times.length];
            for (int count = 1; count <= jobs; count++) {
                shares[2 * count + 1] = 1.0 / count;
            }
        }
    }
}
