package org.queuecheck.numeric.simulation;

import org.jspecify.annotations.Nullable;

/** A leftist heap of jobs by size. It is immutable, so copies share it, and two heaps merge in O(log n). */
final class JobHeap {
    final Job smallest;
    final int count;
    private final @Nullable JobHeap heavy;
    private final @Nullable JobHeap light;

    JobHeap(Job job) {
        this(job, null, null);
    }

    private JobHeap(Job smallest, @Nullable JobHeap one, @Nullable JobHeap other) {
        this.smallest = smallest;
        count = 1 + count(one) + count(other);
        heavy = count(one) >= count(other) ? one : other;
        light = count(one) >= count(other) ? other : one;
    }

    JobHeap merge(@Nullable JobHeap other) {
        if (other == null) {
            return this;
        }
        return smallest.size <= other.smallest.size
                ? new JobHeap(smallest, heavy, other.merge(light))
                : other.merge(this);
    }

    /** The heap without its smallest job, or null if that was the only one. */
    @Nullable
    JobHeap rest() {
        return heavy == null ? null : heavy.merge(light);
    }

    private static int count(@Nullable JobHeap heap) {
        return heap == null ? 0 : heap.count;
    }
}
