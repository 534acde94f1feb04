package org.queuecheck.numeric.simulation.frequency;

import java.util.Arrays;

/**
 * A set of places that counts those below a bound in O(log n). Unlike in a Fenwick tree, every walk is of one length, so
 * no branch is mispredicted.
 */
final class CountingBitSet {
    /** The places under one leaf of the tree. */
    static final int BLOCK = 1 << 11;

    /** A 1 in each of seven fields of 9 bits. */
    private static final long ONES = 0x40201008040201L;

    /** A 1 in each but the first of four fields of 16 bits. */
    private static final long LATER_ONES = 0x1000100010000L;

    /** A bit for each place. */
    private long[] words = {};

    /** For each group of eight words, field i counts the marks in its words up to i, as in Vigna's rank9. */
    private long[] fields = {};

    /** For each block of four groups, field i, of 16 bits, counts the marks in its groups before i. */
    private long[] blockFields = {};

    /** A binary tree from node 1, with a leaf for each block. A node counts the marks under it. */
    private int[] counts = {};

    private int blocks;

    /** Becomes empty, with room for the places up to and including this one. */
    void clear(int lastPlace) {
        blocks = Integer.highestOneBit(2 * (lastPlace / BLOCK) + 1);
        if (blocks > blockFields.length) {
            words = new long[32 * blocks];
            fields = new long[4 * blocks];
            blockFields = new long[blocks];
            counts = new int[2 * blocks];
        }
        Arrays.fill(words, 0, 32 * blocks, 0);
        Arrays.fill(fields, 0, 4 * blocks, 0);
        Arrays.fill(blockFields, 0, blocks, 0);
        Arrays.fill(counts, 0, 2 * blocks, 0);
    }

    /** Only the last place, which lies below no bound, may be marked twice. */
    void mark(int place) {
        words[place >> 6] |= 1L << place;
        fields[place >> 9] += ONES << (9 * (place >> 6 & 7));
        blockFields[place >> 11] += LATER_ONES << (16 * (place >> 9 & 3));
        for (int node = blocks + (place >> 11); node > 1; node >>= 1) {
            counts[node]++;
        }
    }

    int below(int bound) {
        // The first word of a group reads the top bit, which is cleared.
        int total = Long.bitCount(words[bound >> 6] & ~(-1L << bound))
                + ((int) ((fields[bound >> 9] & Long.MAX_VALUE) >> (9 * ((bound >> 6) - 1 & 7))) & 511)
                + (char) (blockFields[bound >> 11] >> (16 * (bound >> 9 & 3)));
        for (int node = blocks + (bound >> 11); node > 1; node >>= 1) {
            total += counts[node - 1] & -(node & 1);
        }
        return total;
    }
}
