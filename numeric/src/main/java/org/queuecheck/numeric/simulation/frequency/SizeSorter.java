package org.queuecheck.numeric.simulation.frequency;

import java.util.Arrays;

/**
 * Puts jobs in order of size by a radix sort, which has no branch to mispredict. With fastutil's indirect radix sort,
 * the discrimination frequency under LCFS took 210 ns a job instead of 150.
 */
final class SizeSorter {
    private static final int WIDEST_DIGIT = 15;

    /** Two digits of a job's size, followed by the 32 bits of its index. */
    private long[] items = {};

    private long[] spare = {};

    /** For each value of a digit, where the next such item goes. */
    private int[] next = {};

    /** The job with so many before it. */
    int get(int rank) {
        return (int) items[rank];
    }

    /** Sorts the first so many of these sizes, none of which is negative, from the smallest. Equal ones keep their order. */
    void sort(double[] sizes, int count) {
        if (count > items.length) {
            items = new long[sizes.length];
            spare = new long[sizes.length];
        }
        for (int job = 0; job < count; job++) {
            items[job] = job;
        }
        sort(sizes, 0, count);
    }

    /** Two digits leave few jobs level, and those are sorted again by what tells them apart. */
    private void sort(double[] sizes, int from, int to) {
        long least = Long.MAX_VALUE;
        long most = 0;
        for (int rank = from; rank < to; rank++) {
            long bits = Double.doubleToRawLongBits(sizes[get(rank)]);
            least = Math.min(least, bits);
            most = Math.max(most, bits);
        }
        if (least >= most) {
            return;
        }
        int width = Math.min(WIDEST_DIGIT, 31 - Integer.numberOfLeadingZeros(to - from));
        int dropped = Math.max(0, 64 - Long.numberOfLeadingZeros(most - least) - 2 * width);
        for (int rank = from; rank < to; rank++) {
            items[rank] = (Double.doubleToRawLongBits(sizes[get(rank)]) - least) >> dropped << 32 | get(rank);
        }
        deal(items, spare, from, to, 32, width);
        deal(spare, items, from, to, 32 + width, width);
        for (int start = from, end = from + 1; end <= to; end++) {
            if (end == to || items[end] >> 32 != items[start] >> 32) {
                if (end - start > 1) {
                    sort(sizes, start, end);
                }
                start = end;
            }
        }
    }

    /** A stable sort by one digit. */
    private void deal(long[] source, long[] target, int from, int to, int shift, int width) {
        int values = 1 << width;
        if (values > next.length) {
            next = new int[values];
        }
        Arrays.fill(next, 0, values, 0);
        for (int rank = from; rank < to; rank++) {
            next[(int) (source[rank] >> shift) & (values - 1)]++;
        }
        for (int value = 0, place = from; value < values; value++) {
            int count = next[value];
            next[value] = place;
            place += count;
        }
        for (int rank = from; rank < to; rank++) {
            target[next[(int) (source[rank] >> shift) & (values - 1)]++] = source[rank];
        }
    }
}
