package org.queuecheck.numeric.simulation;

import java.util.Arrays;
import org.queuecheck.model.BadInputException;

/** The jobs present. A job is an index into these arrays, and indices are reused, so a run allocates nothing. */
final class Jobs {
    static final int NONE = -1;

    /** An index fits in so many bits. */
    static final int BITS = 26;

    private static final int FIRST_CAPACITY = 16;
    private static final int ROOM_IN_A_COPY = 3;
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
    private IntList free = new IntList();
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
            takeFrom(this, Math.max(FIRST_CAPACITY, 2 * used));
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

    Jobs copy() {
        Jobs copy = new Jobs(decimal);
        copy.takeFrom(this, used + ROOM_IN_A_COPY);
        copy.free = free.copy();
        copy.used = used;
        return copy;
    }

    private void takeFrom(Jobs other, int capacity) {
        number = Arrays.copyOf(other.number, capacity);
        size = Arrays.copyOf(other.size, capacity);
        remaining = Arrays.copyOf(other.remaining, capacity);
        jobClass = Arrays.copyOf(other.jobClass, capacity);
        arrival = Arrays.copyOf(other.arrival, capacity);
        arrivalRounding = Arrays.copyOf(other.arrivalRounding, capacity);
        waiting = Arrays.copyOf(other.waiting, capacity);
        warrantedBefore = Arrays.copyOf(other.warrantedBefore, capacity);
        note = Arrays.copyOf(other.note, capacity);
    }
}
