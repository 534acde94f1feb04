package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/**
 * A set of places that counts those below a bound in O(log n). Unlike in a Fenwick tree, every walk is of one length, so
 * no branch is mispredicted.
 */
final class Marks {
    /** A 1 in each of seven fields of 9 bits. */
    private static final long ONES = 0x40201008040201L;

    /** A bit for each place. */
    private long[] words = {};

    /** For each group of eight words, field i counts the marks in its words up to i, as in Vigna's rank9. */
    private long[] fields = {};

    /** A binary tree from node 1, with a leaf for each group. A node counts the marks under it. */
    private int[] counts = {};

    private int groups;

    /** Becomes empty, with room for the places up to and including this one. */
    void clear(int lastPlace) {
        groups = Integer.highestOneBit(2 * (lastPlace >> 9) + 1);
        if (groups > fields.length) {
            words = new long[8 * groups];
            fields = new long[groups];
            counts = new int[2 * groups];
        }
        Arrays.fill(words, 0, 8 * groups, 0);
        Arrays.fill(fields, 0, groups, 0);
        Arrays.fill(counts, 0, 2 * groups, 0);
    }

    /** Only the last place, which lies below no bound, may be marked twice. */
    void mark(int place) {
        words[place >> 6] |= 1L << place;
        fields[place >> 9] += ONES << (9 * (place >> 6 & 7));
        for (int node = groups + (place >> 9); node > 1; node >>= 1) {
            counts[node]++;
        }
    }

    int below(int bound) {
        // The first word of a group reads the top bit, which is cleared.
        int total = Long.bitCount(words[bound >> 6] & ~(-1L << bound))
                + ((int) ((fields[bound >> 9] & Long.MAX_VALUE) >> (9 * ((bound >> 6) - 1 & 7))) & 511);
        for (int node = groups + (bound >> 9); node > 1; node >>= 1) {
            total += counts[node - 1] & -(node & 1);
        }
        return total;
    }
}
