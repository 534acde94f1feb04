package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/** A growing list of doubles, without boxing. */
final class DoubleList {
    private double[] items = new double[16];
    private int size;

    int size() {
        return size;
    }

    double get(int index) {
        return items[index];
    }

    void set(int index, double item) {
        items[index] = item;
    }

    void add(double item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    double pop() {
        return items[--size];
    }

    /** In a rising list that starts below the bound, the place of the last item below it. */
    int lastBelow(double bound) {
        int found = Arrays.binarySearch(items, 0, size, bound);
        return found >= 0 ? found - 1 : -found - 2;
    }

    /** Keeps the first so many. */
    void cutTo(int count) {
        size = count;
    }

    void copyFrom(DoubleList other) {
        size = other.size;
        if (size > items.length) {
            items = new double[other.items.length];
        }
        System.arraycopy(other.items, 0, items, 0, size);
    }
}
