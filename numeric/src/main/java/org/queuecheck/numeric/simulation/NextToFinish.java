package org.queuecheck.numeric.simulation;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Policy;

/**
 * A fast path that keeps the jobs in one row, in the order in which they will leave. It does what a {@link Station}
 * does for response times and both kinds of discrimination. It numbers the jobs only while it counts frequencies, since
 * that costs a tenth of a plain run.
 */
final class NextToFinish implements FastPath {
    /** Under these, a job overtakes only larger ones, and only as it arrives. */
    static final Set<Policy> POLICIES = Set.of(Policy.PS, Policy.SRPT, Policy.SJF, Policy.FSP);

    /** A longer row is searched by halving and moved in bulk. */
    private static final int SHORT_ROW = 16;

    private final boolean sharing;
    private final boolean preemptive;
    private final boolean discriminates;
    private final boolean counts;
    private final Station.Observer observer;

    /** Under FSP, the processor sharing that it follows. */
    private final @Nullable VirtualClock shadow;

    /**
     * Falling from place 1, but for a job that SJF is serving. A key is the remaining size, or under PS and FSP the
     * virtual time at which the job will finish.
     */
    private double[] keys = {Double.POSITIVE_INFINITY};

    /** The job in each place. Those past the last job present are free for use. */
    private int[] row = {0};

    // By job: its number, its arrival, the warranted total at which it would leave undiscriminated, and the departures
    // that it does not count.
    private long[] number = {};
    private double[] arrival = {};
    private double[] evenAt = {};
    private long[] uncounted = {};

    /** By job, under FSP. */
    private double[] remaining = {};

    private int present;
    private double now;

    /** The integral of 1 / N(t), which under PS is that service. */
    private double warranted;

    private long admitted;
    private long departures;

    NextToFinish(Policy policy, Station.Observer observer, Set<Station.Extra> extras) {
        sharing = policy.equals(Policy.PS);
        preemptive = policy.isPreemptive();
        shadow = policy.equals(Policy.FSP) ? new VirtualClock() : null;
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
            if (shadow != null) {
                shadow.advance(left);
            }
            while (true) {
                double key = shadow != null ? remaining[row[last]] : keys[last];
                double step = sharing ? (key - share) * last : key;
                if (step > left) {
                    if (shadow != null) {
                        remaining[row[last]] = step - left;
                    } else if (!sharing) {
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
            remaining = Arrays.copyOf(remaining, length);
            for (int job = old; job < length; job++) {
                row[job] = job;
            }
        }
    }

    private void admit(int last, double size, double clock, double share) {
        int job = row[last];
        double key = sharing ? share + size : size;
        if (shadow != null) {
            if (last == 1) {
                shadow.clear();
            }
            key = shadow.admit(size);
            remaining[job] = size;
        }
        int end = last;
        if (!preemptive && last > 1) {
            keys[last] = keys[--end];
            row[last] = row[end];
        }
        int place = insert(job, key, end);
        arrival[job] = clock;
        if (discriminates) {
            evenAt[job] = share + size;
        }
        if (counts) {
            number[job] = admitted++;
            // It counts every departure in its stay but those of the jobs that had less left when it came.
            uncounted[job] = departures + smallerAhead(place, end, last);
        }
    }

    /** The job goes behind all whose key is no larger, in a row whose last place is free. Returns its place. */
    private int insert(int job, double key, int last) {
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
        return hole;
    }

    /** The jobs ahead of a new one that have less left. The keys are in order up to {@code end}. */
    private int smallerAhead(int place, int end, int last) {
        if (shadow != null) {
            int smaller = 0;
            for (int ahead = place + 1; ahead <= last; ahead++) {
                smaller += SignBits.below(remaining[row[ahead]], remaining[row[place]]);
            }
            return smaller;
        }
        int level = place;
        while (level < end && keys[level + 1] == keys[place]) {
            level++;
        }
        return end - level + (end < last ? SignBits.below(keys[last], keys[place]) : 0);
    }

    /** A sign bit picks the half, since a branch could not be predicted. The bits of keys compare sooner than they do. */
    private int firstAtMost(double key, int end) {
        long bits = Double.doubleToRawLongBits(key);
        int larger = 0;
        for (int span = end; span > 1; span -= span >> 1) {
            larger += (span >> 1) & (int) ((bits - Double.doubleToRawLongBits(keys[larger + (span >> 1)])) >> 63);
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
