package org.queuecheck.numeric.solver.markov;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How many jobs there are of each kind. */
public final class Counts {
    private final int[] counts;
    private final int total;
    private final int hash;

    private Counts(int[] counts) {
        this.counts = counts;
        int sum = 0;
        int mixed = 0;
        for (int count : counts) {
            sum += count;
            mixed = mixed * 0x9E3779B1 + count;
        }
        total = sum;
        hash = mixed;
    }

    public static Counts none(int kinds) {
        return new Counts(new int[kinds]);
    }

    public int kinds() {
        return counts.length;
    }

    public int of(int kind) {
        return counts[kind];
    }

    public int total() {
        return total;
    }

    public Counts plus(int kind) {
        return changed(kind, 1);
    }

    public Counts minus(int kind) {
        return changed(kind, -1);
    }

    private Counts changed(int kind, int change) {
        int[] copy = counts.clone();
        copy[kind] += change;
        return new Counts(copy);
    }

    /** The first so many kinds; kinds that are new have no jobs. */
    public Counts first(int kinds) {
        return new Counts(Arrays.copyOf(counts, kinds));
    }

    /** These counts and, as a new last kind, one more. */
    public Counts and(int count) {
        return first(counts.length + 1).changed(counts.length, count);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Counts those && Arrays.equals(counts, those.counts);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
