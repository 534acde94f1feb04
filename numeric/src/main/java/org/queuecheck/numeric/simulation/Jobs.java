package org.queuecheck.numeric.simulation;

import java.util.Arrays;
import org.queuecheck.model.BadInputException;

/** The jobs present. A job is an index into these arrays, and indices are reused, so a run allocates nothing. */
final class Jobs {
    static final int NONE = -1;

    /** An index fits in so many bits. */
    static final int BITS = 26;

    private static final int FIRST_CAPACITY = 16;
    private static final double[] NO_VALUES = {};

    /** The place in the order of arrival. */
    long[] number = {};

    double[] size = NO_VALUES;
    double[] remaining = NO_VALUES;
    int[] jobClass = {};
    double[] arrival = NO_VALUES;
    double[] arrivalRounding = NO_VALUES;

    /** The time until first service, or a negative number before then. */
    double[] waiting = NO_VALUES;

    /** The station's running total of warranted service when the job came. */
    double[] warrantedBefore = NO_VALUES;

    /** A number that the discipline keeps with the job. */
    double[] note = NO_VALUES;

    private final boolean decimal;
    private final IntList free = new IntList();
    private int used;

    /** With {@code decimal}, remaining sizes are cleared of binary rounding, so that ties in a log stay ties. */
    Jobs(boolean decimal) {
        this.decimal = decimal;
    }

    int add() {
        if (free.size() > 0) {
            return free.pop();
        }
        if (used == size.length) {
            if (used >= 1 << BITS) {
                throw new BadInputException("more than " + (1 << BITS) + " jobs are present at once; lower the load");
            }
            growTo(Math.max(FIRST_CAPACITY, 2 * used));
        }
        return used++;
    }

    void remove(int job) {
        free.add(job);
    }

    void serve(int job, double work) {
        double left = remaining[job] - work;
        if (decimal) {
            double rounded = Math.rint(left * 1e9) / 1e9;
            left = Math.abs(rounded - left) <= 2e-15 * size[job] ? rounded : left;
        }
        remaining[job] = left;
    }

    /** Of a job that leaves at this total of warranted service. */
    double discrimination(int job, double warranted) {
        return unlessRounding(size[job] - (warranted - warrantedBefore[job]), warranted);
    }

    /** A discrimination within rounding of 0 is 0, as all are under PS. */
    static double unlessRounding(double discrimination, double warranted) {
        return Math.abs(discrimination) <= Station.TIE * warranted ? 0 : discrimination;
    }

    /** With no job present, starts the indices from 0 again, which keeps copies short. */
    void clear() {
        free.cutTo(0);
        used = 0;
    }

    /** Takes on what decides the order of service, but not what only the figures of those jobs need. */
    void copyFrom(Jobs other) {
        used = other.used;
        if (used > size.length) {
            growTo(other.size.length);
        }
        free.copyFrom(other.free);
        System.arraycopy(other.number, 0, number, 0, used);
        System.arraycopy(other.size, 0, size, 0, used);
        System.arraycopy(other.remaining, 0, remaining, 0, used);
        System.arraycopy(other.jobClass, 0, jobClass, 0, used);
        System.arraycopy(other.note, 0, note, 0, used);
    }

    private void growTo(int capacity) {
        number = Arrays.copyOf(number, capacity);
        size = Arrays.copyOf(size, capacity);
        remaining = Arrays.copyOf(remaining, capacity);
        jobClass = Arrays.copyOf(jobClass, capacity);
        arrival = Arrays.copyOf(arrival, capacity);
        arrivalRounding = Arrays.copyOf(arrivalRounding, capacity);
        waiting = Arrays.copyOf(waiting, capacity);
        warrantedBefore = Arrays.copyOf(warrantedBefore, capacity);
        note = Arrays.copyOf(note, capacity);
    }
}
