package org.queuecheck.numeric.simulation.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SketchTest {
    private static final int GROUPS = 20;
    private static final int IN_A_GROUP = 16;

    @Property(tries = 100, seed = "1")
    void theBinOfARankHoldsItsValueAndIsNarrow(@ForAll long seed, @ForAll @IntRange(max = 100) int orders) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] values = random.doubles(GROUPS * IN_A_GROUP, -1, 1)
                .map(u -> u < -0.8 ? 0 : Math.pow(10, orders * u))
                .toArray();
        double centre = values[0];
        Sketch.Counter counter = new Sketch.Counter(centre);
        Sketch all = Sketch.of(IntStream.range(0, GROUPS)
                .mapToObj(group -> {
                    counter.add(Arrays.copyOfRange(values, group * IN_A_GROUP, values.length), IN_A_GROUP);
                    Totals totals = new Totals();
                    totals.sketch = counter.take();
                    return totals;
                })
                .toList());
        Arrays.sort(values);
        for (int rank = 0; rank < values.length; rank += 29) {
            Sketch.Range range = all.range(all.binAt((rank + 0.5) / values.length));
            double tie = 2 * Sketch.TIE * centre;
            assertThat(values[rank]).isBetween(range.low() - tie, range.high() + tie);
            assertThat(range.high() - range.low()).isLessThanOrEqualTo(Math.abs(values[rank] - centre) / 32 + tie);
        }
    }
}
