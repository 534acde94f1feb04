package org.queuecheck.numeric.simulation.frequency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CountingBitSetTest {
    /** The lengths lie on both sides of a word, a group, a block and a level of the tree. One set serves them all. */
    @Test
    void countsTheMarksBelowEachBound() {
        SplittableRandom random = new SplittableRandom(1);
        CountingBitSet marks = new CountingBitSet();
        for (int last : new int[] {0, 63, 64, 511, 512, 2047, 2048, 8191, 8192, 3000, 100}) {
            for (double share : new double[] {0.3, 1}) {
                marks.clear(last);
                BitSet marked = new BitSet();
                IntStream.range(0, last)
                        .filter(place -> random.nextDouble() < share)
                        .forEach(marked::set);
                marked.stream().forEach(marks::mark);
                // Enough to overflow every field.
                IntStream.range(0, 70_000).forEach(again -> marks.mark(last));
                assertThat(IntStream.rangeClosed(0, last).map(marks::below).toArray())
                        .as("up to %d", last)
                        .isEqualTo(IntStream.rangeClosed(0, last)
                                .map(bound -> marked.get(0, bound).cardinality())
                                .toArray());
            }
        }
    }
}
