package org.queuecheck.numeric.simulation.frequency;

import java.util.Arrays;

/**
 * A log of jobs in order of arrival, each an entry of these arrays. Departures have places, from 0 in their own order,
 * and a stay is a range of those. Sweeps count the departures in all stays at once, at O(log n) a stay.
 */
final class StayLog {
    /** The place of a departure that is still to come. */
    static final int NOT_YET = Integer.MAX_VALUE;

    double[] size = {};

    /** The place of its own departure. */
    int[] departure = {};

    // The stay runs from start up to end, exclusive.
    int[] start = {};
    int[] end = {};

    /** Its discrimination frequency so far. */
    long[] count = {};

    int entries;

    private final SizeSorter bySize = new SizeSorter();
    private final CountingBitSet marks = new CountingBitSet();

    /** Logs a job that is present, and returns its entry. */
    int add(double itsSize, int itsStart) {
        if (entries == size.length) {
            grow();
        }
        size[entries] = itsSize;
        departure[entries] = NOT_YET;
        start[entries] = itsStart;
        end[entries] = NOT_YET;
        count[entries] = 0;
        return entries++;
    }

    private void grow() {
        int capacity = 2 * entries + 64;
        size = Arrays.copyOf(size, capacity);
        departure = Arrays.copyOf(departure, capacity);
        start = Arrays.copyOf(start, capacity);
        end = Arrays.copyOf(end, capacity);
        count = Arrays.copyOf(count, capacity);
    }

    /** Each job counts the later arrivals that left by the end of its stay, among so many departures. */
    void countLater(int departures) {
        marks.clear(departures);
        for (int entry = entries - 1; entry >= 0; entry--) {
            count[entry] += marks.below(Math.min(end[entry], departures));
            marks.mark(Math.min(departure[entry], departures));
        }
    }

    /** Each job counts the departures in its stay of jobs that are at least its size, its own among them. */
    void countLarger(int departures) {
        bySize.sort(size, entries);
        marks.clear(departures);
        int uncounted = entries;
        for (int rank = entries - 1; rank >= 0; rank--) {
            int entry = bySize.get(rank);
            marks.mark(Math.min(departure[entry], departures));
            // Equal sizes are all marked before any is counted. One alone skips the loop, which is much quicker.
            if (rank == 0 || size[bySize.get(rank - 1)] < size[entry]) {
                countMarked(entry, departures);
                while (--uncounted > rank) {
                    countMarked(bySize.get(uncounted), departures);
                }
            }
        }
    }

    private void countMarked(int entry, int departures) {
        count[entry] += marks.below(Math.min(end[entry], departures)) - marks.below(Math.min(start[entry], departures));
    }

    /** Moves a job that is still present to an earlier entry, in a log from which so many departures are dropped. */
    void move(int entry, int to, int departures) {
        size[to] = size[entry];
        departure[to] = NOT_YET;
        start[to] = Math.max(0, start[entry] - departures);
        end[to] = NOT_YET;
        count[to] = count[entry];
    }
}
