package org.queuecheck.numeric.simulation;

import java.util.Arrays;
import java.util.Set;

/**
 * A fast path for response times and both kinds of discrimination under MFD. A job's frequency is settled when
 * its service starts, and each start adds to the count of those left waiting, as {@link MostDiscriminated} describes.
 */
final class ShortLine implements FastPath {
    private final boolean discriminates;
    private final Station.Observer observer;

    // By waiting job, in order of arrival: its size, its arrival, its frequency so far, and the warranted total
    // at which it would leave undiscriminated.
    private double[] sizes = {};
    private double[] arrivals = {};
    private int[] counts = {};
    private double[] evenAt = {};

    private int waiting;

    // Since the server was last idle: the time, and the integral of 1 / N(t).
    private double now;
    private double warranted;

    // Of the job in service. Nothing remains while the server is idle.
    private double remaining;
    private double servedArrival;
    private double servedEvenAt;

    ShortLine(Station.Observer observer, Set<Station.Extra> extras) {
        discriminates = extras.contains(Station.Extra.DISCRIMINATION);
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
        double share = warranted;
        double left = remaining;
        int i = 0;
        for (; i < Traffic.Block.LENGTH && (i < wanted || left > 0); i++) {
            double size = block.sizes[i];
            if (left > 0) {
                sizes[waiting] = size;
                arrivals[waiting] = clock;
                evenAt[waiting] = share + size;
                counts[waiting++] = SignBits.atLeast(left, size);
            } else {
                serve(0, 0, size);
                clock = 0;
                share = 0;
                left = size;
            }
            double gap = block.gaps[i];
            while (left <= gap) {
                gap -= left;
                clock += left;
                share += discriminates ? left / (waiting + 1) : 0;
                observer.departed(
                        0,
                        0,
                        0,
                        0,
                        clock - servedArrival,
                        discriminates ? Jobs.unlessRounding(servedEvenAt - share, share) : 0);
                if (waiting == 0) {
                    left = gap;
                    break;
                }
                left = start(mostCounted());
            }
            left -= gap;
            clock += gap;
            share += discriminates ? gap / (waiting + 1) : 0;
        }
        now = clock;
        warranted = share;
        remaining = left;
        return i;
    }

    private void makeRoom() {
        if (waiting + Traffic.Block.LENGTH > sizes.length) {
            int length = 2 * (waiting + Traffic.Block.LENGTH);
            sizes = Arrays.copyOf(sizes, length);
            arrivals = Arrays.copyOf(arrivals, length);
            counts = Arrays.copyOf(counts, length);
            evenAt = Arrays.copyOf(evenAt, length);
        }
    }

    /** Takes a job out of the line, and returns its size. */
    private double start(int chosen) {
        double size = sizes[chosen];
        serve(arrivals[chosen], counts[chosen], evenAt[chosen]);
        waiting--;
        for (int place = 0; place < waiting; place++) {
            int overtaken = (place - chosen) >>> 31;
            int old = place + 1 - overtaken;
            counts[place] = counts[old] + overtaken + SignBits.atLeast(size, sizes[old]);
            sizes[place] = sizes[old];
            arrivals[place] = arrivals[old];
            if (discriminates) {
                evenAt[place] = evenAt[old];
            }
        }
        return size;
    }

    private void serve(double arrival, int count, double even) {
        servedArrival = arrival;
        servedEvenAt = even;
        observer.counted(count);
    }

    /** Sign bits stand in for branches, which could not be predicted. */
    private int mostCounted() {
        int best = 0;
        int most = -1;
        for (int place = 0; place < waiting; place++) {
            best += (place - best) & ((most - counts[place]) >> 31);
            most = Math.max(most, counts[place]);
        }
        return best;
    }
}
