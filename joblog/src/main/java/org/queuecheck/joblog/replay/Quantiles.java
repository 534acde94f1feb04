package org.queuecheck.joblog.replay;

import com.google.common.math.BigIntegerMath;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.joblog.read.TemporaryFile;

/**
 * Exact quantiles in bounded memory. Beyond one batch the numbers go to a temporary file, and are selected by radix:
 * doubles that are not negative are ordered as their bits are, and each pass finds the next bits of every quantile.
 */
final class Quantiles implements LogStatistic {
    private static final int BATCH = 1 << 16;

    /** The quantiles share about so many counters in a pass, so few quantiles need few passes. */
    private static final int COUNTERS = 1 << 16;

    private static final int LEAST_BITS_IN_A_PASS = 4;

    private final List<BigFraction> probabilities;
    private final TemporaryFile file = new TemporaryFile();
    private final ByteBuffer batch;
    private long count;

    /** @param jobs how many numbers will be added */
    Quantiles(List<BigFraction> probabilities, long jobs) {
        this.probabilities = probabilities;
        batch = ByteBuffer.allocate((int) Math.min(jobs, BATCH) * Double.BYTES).order(ByteOrder.nativeOrder());
    }

    @Override
    public void add(double value) {
        if (!batch.hasRemaining()) {
            spill();
        }
        batch.putDouble(Math.max(0.0, value));
        count++;
    }

    private void spill() {
        file.append(batch.flip());
        batch.clear();
    }

    @Override
    public double[] values() {
        long[] ranks = probabilities.stream().mapToLong(this::rank).toArray();
        if (count > BATCH) {
            spill();
            return select(ranks);
        }
        double[] sorted = new double[(int) count];
        batch.flip().asDoubleBuffer().get(sorted);
        Arrays.sort(sorted);
        return LongStream.of(ranks).mapToDouble(rank -> sorted[(int) rank]).toArray();
    }

    /** The quantile's place among the sorted numbers, from 0. */
    private long rank(BigFraction probability) {
        BigFraction jobs = probability.multiply(count);
        return BigIntegerMath.divide(jobs.getNumerator(), jobs.getDenominator(), RoundingMode.CEILING)
                        .longValueExact()
                - 1;
    }

    /** Throughout, a rank is counted among the numbers that begin with the bits found so far. */
    private double[] select(long[] ranks) {
        long[] found = new long[ranks.length];
        // The sign is known.
        for (int unknown = Long.SIZE - 1; unknown > 0; ) {
            long[] prefixes = LongStream.of(found).distinct().toArray();
            int affordable = IntMath.log2(Math.max(1, COUNTERS / prefixes.length), RoundingMode.FLOOR);
            int width = Math.min(unknown, Math.max(LEAST_BITS_IN_A_PASS, affordable));
            unknown -= width;
            long[][] counts = countDigits(prefixes, width, unknown);
            for (int i = 0; i < ranks.length; i++) {
                long[] ofDigit = counts[Arrays.binarySearch(prefixes, found[i])];
                int digit = 0;
                while (ranks[i] >= ofDigit[digit]) {
                    ranks[i] -= ofDigit[digit++];
                }
                found[i] = (found[i] << width) | digit;
            }
        }
        return LongStream.of(found).mapToDouble(Double::longBitsToDouble).toArray();
    }

    /** How often each digit of {@code width} bits follows each prefix, with {@code rest} bits after it. */
    private long[][] countDigits(long[] prefixes, int width, int rest) {
        long[][] counts = new long[prefixes.length][1 << width];
        for (long done = 0; done < count; done += BATCH) {
            file.read(batch.clear().limit((int) Math.min(BATCH, count - done) * Double.BYTES), done * Double.BYTES);
            while (batch.hasRemaining()) {
                long bits = batch.getLong() >>> rest;
                int prefix = Arrays.binarySearch(prefixes, bits >>> width);
                if (prefix >= 0) {
                    counts[prefix][(int) bits & ((1 << width) - 1)]++;
                }
            }
        }
        return counts;
    }

    @Override
    public void close() {
        file.close();
    }
}
