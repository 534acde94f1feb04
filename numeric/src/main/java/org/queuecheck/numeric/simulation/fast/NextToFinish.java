package org.queuecheck.numeric.simulation.fast;

import java.util.Arrays;
import java.util.Set;
import org.queuecheck.model.Policy;
import org.queuecheck.numeric.simulation.engine.Extra;
import org.queuecheck.numeric.simulation.engine.Observer;
import org.queuecheck.numeric.simulation.frequency.SignBits;
import org.queuecheck.numeric.simulation.statistics.ControlVariates;
import org.queuecheck.numeric.simulation.traffic.Traffic;

/**
 * Gives response times and discrimination frequencies under PS, SRPT and SJF, where a job overtakes only larger ones,
 * and only as it arrives. So the jobs can be kept in one row, in the order in which they will leave.
 */
public final class NextToFinish implements FastPath {
    /** A longer row is searched by bisection and moved in bulk. */
    private static final int SHORT_ROW = 16;

    private final boolean sharing;
    private final boolean preemptive;
    private final boolean countsFrequencies;
    private final double finestStay;
    private final ControlVariates controls;
    private final Observer observer;

    /**
     * Falling from place 1, but for a job that SJF is serving. A key is the remaining size, or under PS the virtual time
     * at which the job will finish.
     */
    private double[] keys = {Double.POSITIVE_INFINITY};

    /** The job in each place. Those past the last job present are free for use. */
    private int[] row = {0};

    // By job: its number, its arrival, and the departures that it does not count. Jobs are numbered only while
    // frequencies are counted, since that costs a tenth of a plain run.
    private long[] number = {};
    private double[] arrival = {};
    private long[] uncounted = {};

    private int present;
    private double now;

    /** Under PS, the integral of 1 / N(t) in this busy period. */
    private double virtualTime;

    private long admitted;
    private long departures;

    /** It gives up on a stay that is less than {@code finestStay} of the time since the busy period began. */
    public NextToFinish(
            Policy policy, ControlVariates controls, Observer observer, Set<Extra> extras, double finestStay) {
        this.finestStay = finestStay;
        sharing = policy.equals(Policy.PS);
        preemptive = policy.isPreemptive();
        countsFrequencies = extras.contains(Extra.FREQUENCY);
        this.controls = controls;
        this.observer = observer;
    }

    @Override
    public boolean isBusy() {
        return present > 0;
    }

    @Override
    public int run(Traffic.Block block, int wanted) {
        makeRoom();
        int count = serve(block, wanted);
        FastPath.requireShort(present);
        return controls.add(block, count, count);
    }

    private int serve(Traffic.Block block, int wanted) {
        double[] keys = this.keys;
        int last = present;
        double clock = now;
        double virtual = virtualTime;
        int i = 0;
        for (; i < Traffic.Block.LENGTH && (i < wanted || last > 0); i++) {
            admit(++last, sharing ? virtual + block.sizes[i] : block.sizes[i], clock);
            double left = block.gaps[i];
            while (true) {
                double key = keys[last];
                double step = sharing ? (key - virtual) * last : key;
                if (step > left) {
                    if (sharing) {
                        virtual += left / last;
                    } else {
                        keys[last] = step - left;
                    }
                    clock += left;
                    break;
                }
                left -= step;
                clock += step;
                virtual = key;
                depart(row[last], clock);
                if (--last == 0) {
                    clock = 0;
                    virtual = 0;
                    break;
                }
            }
        }
        present = last;
        now = clock;
        virtualTime = virtual;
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
            uncounted = Arrays.copyOf(uncounted, length);
            for (int job = old; job < length; job++) {
                row[job] = job;
            }
        }
    }

    private void admit(int last, double key, double clock) {
        int job = row[last];
        int end = last;
        if (!preemptive && last > 1) {
            keys[last] = keys[--end];
            row[last] = row[end];
        }
        int place = insert(job, key, end);
        arrival[job] = clock;
        if (countsFrequencies) {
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
        int level = place;
        while (level < end && keys[level + 1] == keys[place]) {
            level++;
        }
        return end - level + (end < last ? SignBits.below(keys[last], keys[place]) : 0);
    }

    /** Bisection without branches, which could not be predicted. Positive doubles are in the order of their bits. */
    private int firstAtMost(double key, int end) {
        long bits = Double.doubleToRawLongBits(key);
        int larger = 0;
        for (int span = end; span > 1; span -= span >> 1) {
            larger += (span >> 1) & (int) ((bits - Double.doubleToRawLongBits(keys[larger + (span >> 1)])) >> 63);
        }
        return larger + 1;
    }

    private void depart(int job, double clock) {
        if (finestStay > 0 && clock - arrival[job] <= finestStay * clock) {
            throw new Unsuited();
        }
        observer.departed(countsFrequencies ? number[job] : 0, 0, 0, 0, clock - arrival[job], 0);
        if (countsFrequencies) {
            observer.counted(departures++ - uncounted[job]);
        }
    }
}
