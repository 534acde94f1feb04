package org.queuecheck.joblog.replay;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.queuecheck.model.log.JobLog;
import org.queuecheck.model.log.LoggedJob;

/** Cuts the sizes into bands. Each band holds its upper edge. */
public final class SizeBands {
    private static final double[] QUANTILES = {0.25, 0.5, 0.75, 0.9, 0.99};
    private static final int MOST_SAMPLED = 100_000;

    private final double[] edges;

    public SizeBands(DoubleStream edges) {
        this.edges = edges.sorted().distinct().toArray();
    }

    /** At quantiles of the sizes; in a long log, at those of evenly spaced jobs. */
    public static SizeBands atQuantiles(JobLog log) {
        long stride = 1 + (log.count() - 1) / MOST_SAMPLED;
        DoubleStream.Builder sample = DoubleStream.builder();
        long number = 0;
        for (LoggedJob job : log) {
            if (number++ % stride == 0) {
                sample.add(job.size());
            }
        }
        double[] sizes = sample.build().sorted().toArray();
        return new SizeBands(DoubleStream.of(QUANTILES).map(share -> sizes[(int) Math.ceil(share * sizes.length) - 1]));
    }

    /** The same bands for the service times of a server of this speed. */
    SizeBands over(double speed) {
        return new SizeBands(DoubleStream.of(edges).map(edge -> edge / speed));
    }

    int count() {
        return edges.length + 1;
    }

    int indexOf(double size) {
        if (edges.length <= 2 * QUANTILES.length) {
            // Sizes come in no order, so counting beats a search, whose branches cannot be predicted.
            int below = 0;
            for (double edge : edges) {
                below += (int) (Double.doubleToRawLongBits(edge - size) >>> 63);
            }
            return below;
        }
        int index = Arrays.binarySearch(edges, size);
        return index < 0 ? -index - 1 : index;
    }
}
