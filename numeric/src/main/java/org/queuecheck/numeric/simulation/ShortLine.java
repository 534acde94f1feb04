package org.queuecheck.numeric.simulation;

import java.util.Arrays;
import org.queuecheck.model.Policy;

/**
 * A fast path for response times and discrimination frequencies under SJF and MFD. Both are settled when a job's
 * service starts, and each start adds to the count of those left waiting, as {@link MostDiscriminated} describes.
 */
final class ShortLine implements FastPath {
    private final boolean bySize;
    private final Station.Observer observer;

    // The waiting jobs, in order of arrival.
    private double[] sizes = {};
    private double[] arrivals = {};
    private int[] counts = {};

    private int waiting;

    /** The time since the server was last idle. */
    private double now;

    /** What the job in service has left. It is not positive while the server is idle. */
    private double remaining;

    ShortLine(Policy policy, Station.Observer observer) {
        bySize = policy.equals(Policy.SJF);
        this.observer = observer;
    }

    @Override
    public int present() {
        return remaining > 0 ? waiting + 1 : 0;
    }

    @Override
    public int run(Traffic.Block block, int wanted) {
        makeRoom();
        double clock = now;
        double left = remaining;
        int i = 0;
        for (; i < Traffic.Block.LENGTH && (i < wanted || left > 0); i++) {
            double size = block.sizes[i];
            if (left > 0) {
                sizes[waiting] = size;
                arrivals[waiting] = clock;
                counts[waiting++] = atLeast(left, size);
            } else {
                report(size, 0);
                clock = 0;
                left = size;
            }
            double gap = block.gaps[i];
            while (left <= gap && waiting > 0) {
                left += start(bySize ? shortest() : mostCounted(), clock + left);
            }
            left -= gap;
            clock += gap;
        }
        now = clock;
        remaining = left;
        return i;
    }

    private void makeRoom() {
        if (waiting + Traffic.Block.LENGTH > sizes.length) {
            int length = 2 * (waiting + Traffic.Block.LENGTH);
            sizes = Arrays.copyOf(sizes, length);
            arrivals = Arrays.copyOf(arrivals, length);
            counts = Arrays.copyOf(counts, length);
        }
    }

    /** Takes a job out of the line, and returns its size. */
    private double start(int chosen, double time) {
        double size = sizes[chosen];
        report(time - arrivals[chosen] + size, counts[chosen]);
        waiting--;
        for (int place = 0; place < waiting; place++) {
            int overtaken = (place - chosen) >>> 31;
            int old = place + 1 - overtaken;
            counts[place] = counts[old] + overtaken + atLeast(size, sizes[old]);
            sizes[place] = sizes[old];
            arrivals[place] = arrivals[old];
        }
        return size;
    }

    /** Positive doubles are in the order of their bits. Sign bits stand in for branches, which could not be predicted. */
    private int shortest() {
        int best = 0;
        long least = Long.MAX_VALUE;
        for (int place = 0; place < waiting; place++) {
            long lead = Double.doubleToRawLongBits(sizes[place]) - least;
            least += lead & (lead >> 63);
            best += (place - best) & (int) (lead >> 63);
        }
        return best;
    }

    private int mostCounted() {
        int best = 0;
        int most = -1;
        for (int place = 0; place < waiting; place++) {
            best += (place - best) & ((most - counts[place]) >> 31);
            most = Math.max(most, counts[place]);
        }
        return best;
    }

    private static int atLeast(double a, double b) {
        return 1 - (int) (Double.doubleToRawLongBits(a - b) >>> 63);
    }

    private void report(double response, int count) {
        observer.departed(0, 0, 0, 0, response, 0);
        observer.counted(count);
    }
}
