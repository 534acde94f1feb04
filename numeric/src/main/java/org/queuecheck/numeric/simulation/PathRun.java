package org.queuecheck.numeric.simulation;

import java.util.EnumSet;
import java.util.Set;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Servers;

/** Runs jobs as they are fed to it, in memory that grows with the queue and not with the number of jobs. */
public final class PathRun {
    public interface Listener {
        /**
         * Called once for each job, in order of departure.
         *
         * @param number the job's place in the order of arrival, from 0
         * @param discrimination its size less its warranted service
         * @param frequency its discrimination frequency, or 0 if that is not counted
         */
        void departed(long number, double size, double waiting, double response, double discrimination, long frequency);
    }

    private final Station station;

    /** One server of unit speed. The seed matters only to random policies, and {@code typicalSize} only to ranks. */
    public PathRun(Policy policy, double typicalSize, long seed, boolean countsFrequency, Listener listener) {
        this(
                Disciplines.of(policy, Servers.ONE, typicalSize).apply(Streams.of(seed, 0, Streams.Use.CHOICES)),
                countsFrequency,
                listener);
    }

    PathRun(Discipline discipline, boolean countsFrequency, Listener listener) {
        Set<Station.Extra> extras =
                EnumSet.of(Station.Extra.WAITING, Station.Extra.DISCRIMINATION, Station.Extra.DECIMAL);
        if (countsFrequency) {
            extras.add(Station.Extra.FREQUENCY);
        }
        station = new Station(
                discipline,
                countsFrequency
                        ? new UntilCounted(listener)
                        : (number, size, jobClass, waiting, response, discrimination) ->
                                listener.departed(number, size, waiting, response, discrimination, 0),
                extras);
    }

    /** A job comes so long after the one before it. A departure at the same instant comes first. */
    public void arrive(double gap, double size) {
        arrive(gap, size, 1);
    }

    /** The same for a job of a class, counted from 1. */
    public void arrive(double gap, double size, int jobClass) {
        if (!(gap >= 0 && size > 0 && Double.isFinite(gap + size))) {
            throw new BadInputException("job " + (station.admitted() + 1)
                    + " must have a finite, positive size and come no earlier than the job before it");
        }
        station.advance(gap);
        station.admit(size, jobClass - 1);
    }

    /** Serves the jobs that are left. */
    public void finish() {
        station.advance(Double.POSITIVE_INFINITY);
        station.settle();
    }

    /** Holds the figures of each job that has left until its frequency is known. */
    private static final class UntilCounted implements Station.Observer {
        private final Listener listener;
        private final DoubleList figures = new DoubleList();
        private int next;

        UntilCounted(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void departed(
                long number, double size, int jobClass, double waiting, double response, double discrimination) {
            figures.add((double) number);
            figures.add(size);
            figures.add(waiting);
            figures.add(response);
            figures.add(discrimination);
        }

        @Override
        public void counted(long frequency) {
            listener.departed(
                    (long) figures.get(next),
                    figures.get(next + 1),
                    figures.get(next + 2),
                    figures.get(next + 3),
                    figures.get(next + 4),
                    frequency);
            next += 5;
            if (next == figures.size()) {
                figures.cutTo(0);
                next = 0;
            }
        }
    }
}
