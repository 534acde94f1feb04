package org.queuecheck.numeric.simulation.policy;

import java.util.Arrays;
import org.queuecheck.numeric.simulation.engine.Jobs;

/** A binary heap of jobs: the lowest key first, and equal keys in order of arrival. */
final class JobHeap {
    private double[] keys = new double[1];

    /** A job's number, followed by the bits of its index. */
    private long[] items = new long[1];

    private int size;

    int size() {
        return size;
    }

    double firstKey() {
        return keys[0];
    }

    int first() {
        return (int) items[0] & ((1 << Jobs.BITS) - 1);
    }

    void add(double key, Jobs jobs, int job) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size + 16);
            items = Arrays.copyOf(items, 2 * size + 16);
        }
        raise(size++, key, jobs.number[job] << Jobs.BITS | job);
    }

    int remove() {
        int first = first();
        int last = --size;
        // The last entry nearly always belongs near the bottom, so the hole goes all the way down before it is filled.
        int hole = 0;
        for (int child = 1; child < last; child = 2 * hole + 1) {
            double lead = keys[child + 1] - keys[child];
            // The sign bit picks the child without a branch, which could not be predicted.
            child += Math.abs(lead) > 0
                    ? (int) (Double.doubleToRawLongBits(lead) >>> 63)
                    : items[child + 1] < items[child] ? 1 : 0;
            keys[hole] = keys[child];
            items[hole] = items[child];
            hole = child;
        }
        raise(hole, keys[last], items[last]);
        return first;
    }

    private void raise(int from, double key, long item) {
        int hole = from;
        while (hole > 0) {
            int parent = (hole - 1) >> 1;
            if (keys[parent] <= key && (keys[parent] < key || items[parent] < item)) {
                break;
            }
            keys[hole] = keys[parent];
            items[hole] = items[parent];
            hole = parent;
        }
        keys[hole] = key;
        items[hole] = item;
    }

    void clear() {
        size = 0;
    }

    void copyFrom(JobHeap other) {
        size = other.size;
        if (size > keys.length) {
            keys = new double[other.keys.length];
            items = new long[other.keys.length];
        }
        System.arraycopy(other.keys, 0, keys, 0, size);
        System.arraycopy(other.items, 0, items, 0, size);
    }
}
