package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/** A growing list of ints, without boxing. */
final class IntList {
    private int[] items = new int[4];
    private int size;

    int size() {
        return size;
    }

    int get(int index) {
        return items[index];
    }

    void set(int index, int item) {
        items[index] = item;
    }

    void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    int pop() {
        return items[--size];
    }

    /** Keeps the first so many. */
    void cutTo(int count) {
        size = count;
    }

    void copyFrom(IntList other) {
        size = other.size;
        if (size > items.length) {
            items = new int[other.items.length];
        }
        System.arraycopy(other.items, 0, items, 0, size);
    }
}
