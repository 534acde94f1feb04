package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/**
 * The service that each job present has had under processor sharing. It needs the virtual times at which jobs finish,
 * but not whose they are, so a heap of bare numbers does.
 */
final class VirtualClock {
    /** From place 1. They are the bits of positive doubles, which are in the same order and compare sooner. */
    private long[] finishes = new long[16];

    private int present;
    private double time;

    /** Returns the virtual time at which the job will finish. */
    double admit(double size) {
        if (++present == finishes.length) {
            finishes = Arrays.copyOf(finishes, 2 * present);
        }
        raise(present, Double.doubleToRawLongBits(time + size));
        return time + size;
    }

    void advance(double duration) {
        double left = duration;
        while (present > 0) {
            double first = Double.longBitsToDouble(finishes[1]);
            double step = (first - time) * present;
            if (step > left) {
                time += left / present;
                return;
            }
            left -= step;
            time = first;
            removeFirst();
        }
    }

    private void removeFirst() {
        int last = present--;
        int hole = 1;
        for (int child = 2; child < last; child = 2 * hole) {
            // The sign bit picks the child without a branch, which could not be predicted.
            child += (int) ((finishes[child + 1] - finishes[child]) >>> 63);
            finishes[hole] = finishes[child];
            hole = child;
        }
        raise(hole, finishes[last]);
    }

    /** Place 0 holds 0, which nothing passes. */
    private void raise(int from, long finish) {
        int hole = from;
        for (; finishes[hole >> 1] > finish; hole >>= 1) {
            finishes[hole] = finishes[hole >> 1];
        }
        finishes[hole] = finish;
    }

    void clear() {
        present = 0;
        time = 0;
    }

    void copyFrom(VirtualClock other) {
        present = other.present;
        time = other.time;
        if (present >= finishes.length) {
            finishes = new long[other.finishes.length];
        }
        System.arraycopy(other.finishes, 1, finishes, 1, present);
    }
}
