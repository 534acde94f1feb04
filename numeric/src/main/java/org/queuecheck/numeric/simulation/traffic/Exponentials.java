package org.queuecheck.numeric.simulation.traffic;

import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The exponential draws of Commons RNG's ziggurat, with a fast path for many at once. All but 4 of 256 draws are one
 * random word times the width of a layer. The fast path does those with the generator's state in registers, and leaves
 * the rest to the library. With the library alone, FCFS took 13 to 16 ns a job instead of 11 to 13.
 */
final class Exponentials implements Variates {
    private static final int LAYER_MASK = 255;
    private static final int PLAIN_LAYERS = 252;
    private static final double[] WIDTHS =
            IntStream.range(0, PLAIN_LAYERS).mapToDouble(Exponentials::width).toArray();

    private final Xoshiro random;
    private final ZigguratSampler.Exponential unit;
    private final double mean;

    Exponentials(Xoshiro random, double mean) {
        this.random = random;
        this.mean = mean;
        unit = ZigguratSampler.Exponential.of(random);
    }

    /** The library keeps its table to itself, but shows an entry when the word's other bits are a power of two. */
    private static double width(int layer) {
        PrimitiveIterator.OfLong word = LongStream.of(1L << 63 | layer).iterator();
        return ZigguratSampler.Exponential.of(word::nextLong).sample() / 0x1p62;
    }

    @Override
    public double next() {
        return mean * unit.sample();
    }

    @Override
    public void fill(double[] values) {
        for (int i = fillPlain(values, 0); i < values.length; i = fillPlain(values, i + 1)) {
            values[i] = next();
        }
    }

    /** Stops before the first draw that needs the library, and returns its place. */
    private int fillPlain(double[] values, int from) {
        double scale = mean;
        long s0 = random.s0;
        long s1 = random.s1;
        long s2 = random.s2;
        long s3 = random.s3;
        int i = from;
        for (; i < values.length; i++) {
            long word = Xoshiro.output(s0, s3);
            int layer = (int) word & LAYER_MASK;
            if (layer >= WIDTHS.length) {
                break;
            }
            values[i] = scale * (WIDTHS[layer] * (double) (word >>> 1));
            long even = s2 ^ s0;
            long odd = s3 ^ s1;
            s2 = even ^ (s1 << 17);
            s1 ^= even;
            s0 ^= odd;
            s3 = Long.rotateLeft(odd, 45);
        }
        random.moveTo(s0, s1, s2, s3);
        return i;
    }
}
