package org.queuecheck.numeric.simulation;

import java.util.Arrays;
import java.util.Set;
import org.queuecheck.model.Policy;

/**
 * A fast path for PS and SRPT, under which the job with the least work left is the next to leave. It does what a {@link
 * Station} does for response times and both kinds of discrimination, with the jobs in one sorted row. It numbers
 * them only while it counts frequencies, since that costs a tenth of a plain run.
 */
final class NextToFinish implements FastPath {
    /** A longer row is searched by halving and moved in bulk. */
    private static final int SHORT_ROW = 16;

    private final boolean sharing;
    private final boolean discriminates;
    private final boolean counts;
    private final Station.Observer observer;

    /** Falling from place 1: the remaining size, to which PS adds the service that each job present has had since the server was last idle. */
    private double[] keys = {Double.POSITIVE_INFINITY};

    /** The job in each place. Those past the last job present are free for use. */
    private int[] row = {0};

    // By job: its number, its arrival, the warranted total at which it would leave undiscriminated, and the departures
    // that it does not count.
    private long[] number = {};
    private double[] arrival = {};
    private double[] evenAt = {};
    private long[] uncounted = {};

    private int present;
    private double now;

    /** The integral of 1 / N(t), which under PS is that service. */
    private double warranted;

    private long admitted;
    private long departures;

    NextToFinish(Policy policy, Station.Observer observer, Set<Station.Extra> extras) {
        sharing = policy.equals(Policy.PS);
        discriminates = extras.contains(Station.Extra.DISCRIMINATION);
        counts = extras.contains(Station.Extra.FREQUENCY);
        this.observer = observer;
    }

    @Override
    public int present() {
        return present;
    }

    @Override
    public int run(Traffic.Block block, int wanted) {
        makeRoom();
        double[] keys = this.keys;
        int last = present;
        double clock = now;
        double share = warranted;
        int i = 0;
        for (; i < Traffic.Block.LENGTH && (i < wanted || last > 0); i++) {
            admit(++last, block.sizes[i], clock, share);
            double left = block.gaps[i];
            while (true) {
                double key = keys[last];
                double step = sharing ? (key - share) * last : key;
                if (step > left) {
                    if (!sharing) {
                        keys[last] = step - left;
                    }
                    if (sharing || discriminates) {
                        share += left / last;
                    }
                    clock += left;
                    break;
                }
                left -= step;
                clock += step;
                share = sharing ? key : discriminates ? share + key / last : 0;
                depart(row[last], clock, share);
                if (--last == 0) {
                    clock = 0;
                    share = 0;
                    break;
                }
            }
        }
        present = last;
        now = clock;
        warranted = share;
        return i;
    }

    private void makeRoom() {
        int old = row.length;
        if (present + Traffic.Block.LENGTH >= old) {
            int length = 2 * present + Traffic.Block.LENGTH + SHORT_ROW;
            keys = Arrays.copyOf(keys, length);
            row = Arrays.copyOf(row, length);
            number = Arrays.copyOf(number, length);
            arrival = Arrays.copyOf(arrival, length);
            evenAt = Arrays.copyOf(evenAt, length);
            uncounted = Arrays.copyOf(uncounted, length);
            for (int job = old; job < length; job++) {
                row[job] = job;
            }
        }
    }

    /** The job goes behind all whose key is no larger. */
    private void admit(int last, double size, double clock, double share) {
        int job = row[last];
        double key = sharing ? share + size : size;
        int hole = last;
        if (last > SHORT_ROW && keys[last - SHORT_ROW] <= key) {
            hole = firstAtMost(key, last);
            System.arraycopy(keys, hole, keys, hole + 1, last - hole);
            System.arraycopy(row, hole, row, hole + 1, last - hole);
        }
        for (; keys[hole - 1] <= key; hole--) {
            keys[hole] = keys[hole - 1];
            row[hole] = row[hole - 1];
        }
        keys[hole] = key;
        row[hole] = job;
        arrival[job] = clock;
        if (discriminates) {
            evenAt[job] = share + size;
        }
        if (counts) {
            number[job] = admitted++;
            // It counts every departure in its stay but those of the jobs that had less left when it came.
            while (hole < last && keys[hole + 1] == key) {
                hole++;
            }
            uncounted[job] = departures + last - hole;
        }
    }

    /** The sign bit picks the half without a branch, which could not be predicted. */
    private int firstAtMost(double key, int end) {
        int larger = 0;
        for (int span = end; span > 1; span -= span >> 1) {
            larger += (span >> 1) & (int) (Double.doubleToRawLongBits(key - keys[larger + (span >> 1)]) >> 63);
        }
        return larger + 1;
    }

    private void depart(int job, double clock, double share) {
        observer.departed(
                counts ? number[job] : 0,
                0,
                0,
                0,
                clock - arrival[job],
                discriminates ? Jobs.unlessRounding(evenAt[job] - share, share) : 0);
        if (counts) {
            observer.counted(departures++ - uncounted[job]);
        }
    }
}
