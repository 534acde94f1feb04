package org.queuecheck.numeric.simulation.policy;

import org.queuecheck.numeric.simulation.engine.Jobs;

/**
 * Jobs by key, and equal keys in order of arrival. The first few are kept sorted, since taking from a sorted row needs no
 * branch and most queues are short. The rest lie in a heap, so no step costs more than O(log n).
 */
final class JobOrder {
    private static final int MOST_SORTED = 32;

    // The first job is last. Place 0 holds a key that nothing passes.
    private final double[] keys = new double[MOST_SORTED + 1];

    /** A job's number, followed by the bits of its index. */
    private final long[] items = new long[MOST_SORTED + 1];

    private int sorted;
    private final JobHeap rest = new JobHeap();
    private int size;

    JobOrder() {
        keys[0] = Double.POSITIVE_INFINITY;
        items[0] = Long.MAX_VALUE;
    }

    int size() {
        return size;
    }

    double firstKey() {
        return keys[sorted];
    }

    int first() {
        return (int) items[sorted] & ((1 << Jobs.BITS) - 1);
    }

    void add(double key, Jobs jobs, int job) {
        long item = jobs.number[job] << Jobs.BITS | job;
        boolean crowded = size > sorted || sorted == MOST_SORTED;
        size++;
        if (crowded && addedToHeap(key, item)) {
            return;
        }
        int hole = ++sorted;
        for (; JobHeap.precedes(keys[hole - 1], items[hole - 1], key, item); hole--) {
            keys[hole] = keys[hole - 1];
            items[hole] = items[hole - 1];
        }
        keys[hole] = key;
        items[hole] = item;
    }

    /** Adds the job to the heap if it belongs there, and otherwise makes room for it in the row. */
    private boolean addedToHeap(double key, long item) {
        if (JobHeap.precedes(keys[1], items[1], key, item)) {
            rest.add(key, item);
            return true;
        }
        if (sorted == MOST_SORTED) {
            rest.add(keys[1], items[1]);
            System.arraycopy(keys, 2, keys, 1, --sorted);
            System.arraycopy(items, 2, items, 1, sorted);
        }
        return false;
    }

    int remove() {
        int first = first();
        size--;
        if (--sorted < size && sorted == 0) {
            sorted = 1;
            keys[1] = rest.firstKey();
            items[1] = rest.remove();
        }
        return first;
    }

    void clear() {
        size = 0;
        sorted = 0;
        rest.clear();
    }

    void copyFrom(JobOrder other) {
        sorted = other.sorted;
        size = other.size;
        System.arraycopy(other.keys, 1, keys, 1, sorted);
        System.arraycopy(other.items, 1, items, 1, sorted);
        rest.copyFrom(other.rest);
    }
}
