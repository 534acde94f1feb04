package org.queuecheck.numeric.simulation.statistics;

import com.datadoghq.sketch.ddsketch.mapping.BitwiseLinearlyInterpolatedMapping;
import com.datadoghq.sketch.ddsketch.store.Bin;
import com.datadoghq.sketch.ddsketch.store.PaginatedStore;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts values in the bins of a DDSketch of their distance from a centre. A bin is at most 1/32 as wide as it is far
 * from the centre, so a few hundred bins hold values of every magnitude and are still very fine near the centre. Bins
 * are numbered in rising order, and bin 0 holds the values that only rounding parts from the centre.
 */
public final class Sketch {
    /** Values that differ by less than this share are equal but for rounding. */
    public static final double TIE = 1e-10;

    /** The least and the greatest value that a bin can hold. */
    record Range(double low, double high) {
        /** The value with the fewest digits, which finds an atom if the bin has one at a short decimal. */
        double roundest() {
            double middle = low / 2 + high / 2;
            return IntStream.rangeClosed(1, 15)
                    .mapToDouble(digits -> new BigDecimal(middle)
                            .round(new MathContext(digits))
                            .doubleValue())
                    .filter(value -> value >= low && value <= high)
                    .findFirst()
                    .orElse(middle);
        }
    }

    /** How many values lie in the bins below one, and in those above it. */
    record Split(double below, double above) {}

    /** Makes one sketch after another. It counts in a plain array first, since adding to the store costs nearly as much as a job of FCFS. */
    public static final class Counter {
        /** The array holds so many bins on each side, which reach to about 100 times the centre. */
        private static final int REACH = 40 << BITS;

        private final int[] near = new int[2 * REACH];
        private Sketch sketch;

        public Counter(double centre) {
            sketch = new Sketch(centre);
        }

        /** Counts the first so many values. None may be negative. */
        public void add(double[] values, int length) {
            double centre = sketch.centre;
            int tied = sketch.tied;
            for (int i = 0; i < length; i++) {
                double offset = values[i] - centre;
                int steps = Math.max(0, MAPPING.index(Math.abs(offset)) - tied);
                // Without a branch, which about a median could not be predicted.
                int sign = (int) (Double.doubleToRawLongBits(offset) >> 63);
                int bin = (steps ^ sign) - sign;
                if (steps < REACH) {
                    near[REACH + bin]++;
                } else {
                    sketch.counts.add(bin, 1);
                }
            }
        }

        /** The values since they were last taken. */
        public Sketch take() {
            Sketch taken = sketch;
            for (int i = 0; i < near.length; i++) {
                taken.counts.add(i - REACH, near[i]);
            }
            Arrays.fill(near, 0);
            sketch = new Sketch(taken.centre);
            return taken;
        }
    }

    private static final int BITS = 5;

    /** It takes no logarithm, and so is quick and the same on every platform. */
    private static final BitwiseLinearlyInterpolatedMapping MAPPING = new BitwiseLinearlyInterpolatedMapping(BITS);

    /** No distance counts as more, so that every bin has finite ends. */
    private static final int FARTHEST = MAPPING.index(1e300);

    private final PaginatedStore counts = new PaginatedStore();
    private final double centre;

    /** The index of the greatest distance that counts as none. */
    private final int tied;

    private Sketch(double centre) {
        this.centre = centre;
        tied = MAPPING.index(Math.max(TIE * centre, Double.MIN_NORMAL));
    }

    /** All the values of groups whose sketches have one centre. */
    static Sketch of(List<Totals> groups) {
        Sketch all = new Sketch(groups.get(0).sketch().centre);
        groups.forEach(group -> all.add(group.sketch()));
        return all;
    }

    void add(Sketch other) {
        // The mergeWith of this store can run past the end of its table of pages.
        other.counts.forEach(counts::add);
    }

    /** The first bin by which this share of the values is reached. There must be a value. */
    int binAt(double share) {
        double left = share * counts.getTotalCount();
        Iterator<Bin> bins = counts.getAscendingIterator();
        Bin bin;
        do {
            bin = bins.next();
            left -= bin.getCount();
        } while (left > 0 && bins.hasNext());
        return bin.getIndex();
    }

    Range range(int bin) {
        if (bin == 0) {
            return new Range(centre, centre);
        }
        int index = Math.min(tied + Math.abs(bin), FARTHEST);
        double near = MAPPING.lowerBound(index);
        double far = MAPPING.upperBound(index);
        return bin > 0 ? new Range(centre + near, centre + far) : new Range(Math.max(0, centre - far), centre - near);
    }

    Split split(int bin) {
        double[] sides = new double[3];
        counts.forEach((index, count) -> sides[1 + Integer.signum(index - bin)] += count);
        return new Split(sides[0], sides[2]);
    }
}
