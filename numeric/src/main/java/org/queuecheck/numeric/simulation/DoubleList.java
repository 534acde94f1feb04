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

    /** Keeps the first so many. */
    void cutTo(int count) {
        size = count;
    }

    DoubleList copy() {
        DoubleList copy = new DoubleList();
        copy.items = Arrays.copyOf(items, size + 16);
        copy.size = size;
        return copy;
    }
}
