package org.queuecheck.joblog.replay;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.text.Rationals;

/** Takes a number for each job, and reads their distribution at some points, which are given in rising order. */
interface LogStatistic extends AutoCloseable {
    void add(double value);

    /** One for each point, once every job is added. */
    double[] values();

    @Override
    default void close() {}

    /** The share of the numbers that exceed each point. */
    final class Tails implements LogStatistic {
        private final double[] times;

        /** By the number of points exceeded. */
        private final long[] counts;

        Tails(List<BigFraction> points) {
            times = points.stream().mapToDouble(Rationals::toDouble).toArray();
            counts = new long[times.length + 1];
        }

        @Override
        public void add(double value) {
            int found = Arrays.binarySearch(times, value);
            int exceeded = found < 0 ? -found - 1 : found;
            // Several points may round to one double.
            while (exceeded > 0 && times[exceeded - 1] == value) {
                exceeded--;
            }
            counts[exceeded]++;
        }

        @Override
        public double[] values() {
            long all = Arrays.stream(counts).sum();
            long above = all;
            double[] shares = new double[times.length];
            for (int i = 0; i < shares.length; i++) {
                above -= counts[i];
                shares[i] = (double) above / (double) all;
            }
            return shares;
        }
    }

    /** The mean of exp(-s value) for each point s. */
    final class Transforms implements LogStatistic {
        private final double[] variables;
        private final RunningMoments[] terms;

        Transforms(List<BigFraction> points) {
            variables = points.stream().mapToDouble(Rationals::toDouble).toArray();
            terms = Stream.generate(RunningMoments::new).limit(points.size()).toArray(RunningMoments[]::new);
        }

        @Override
        public void add(double value) {
            for (int i = 0; i < terms.length; i++) {
                terms[i].add(FastMath.exp(-variables[i] * value));
            }
        }

        @Override
        public double[] values() {
            return Stream.of(terms).mapToDouble(RunningMoments::mean).toArray();
        }
    }
}
