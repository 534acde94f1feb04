package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/** A growing list of ints, without boxing. */
final class IntList {
    private int[] items;
    private int size;

    IntList() {
        this(new int[4], 0);
    }

    private IntList(int[] items, int size) {
        this.items = items;
        this.size = size;
    }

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
        return new IntList(Arrays.copyOf(items, size + 4), size);
    }
}
