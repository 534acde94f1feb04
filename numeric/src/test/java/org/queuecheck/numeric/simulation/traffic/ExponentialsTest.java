package org.queuecheck.numeric.simulation.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentialsTest {
    @ParameterizedTest
    @ValueSource(longs = {1, -7, 123_456_789})
    void theFastPathForExponentialsGivesTheDrawsOfTheLibrary(long seed) {
        Xoshiro own = Streams.of(seed, 0, Streams.Use.GAPS);
        ZigguratSampler.Exponential library =
                ZigguratSampler.Exponential.of(new XoShiRo256PlusPlus(own.s0, own.s1, own.s2, own.s3));
        Exponentials fast = new Exponentials(own, 0.3);
        for (int length = 0; length < 400; length++) {
            double[] draws = new double[length];
            fast.fill(draws);
            assertThat(draws)
                    .isEqualTo(DoubleStream.generate(() -> 0.3 * library.sample())
                            .limit(length)
                            .toArray());
            assertThat(fast.next()).isEqualTo(0.3 * library.sample());
        }
    }
}
