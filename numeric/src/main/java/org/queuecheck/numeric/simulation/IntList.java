package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/** A growing list of ints, without boxing. */
final class IntList {
    private int[] items = new int[16];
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

    IntList copy() {
        IntList copy = new IntList();
        copy.items = Arrays.copyOf(items, size + 16);
        copy.size = size;
        return copy;
    }
}
