package org.queuecheck.numeric.simulation;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The servers with their discipline and clock. It moves from event to event, and tells an observer what happens. */
final class Station {
    interface Observer {
        default void started(long number, double waiting) {}

        /** The discrimination is 0 unless {@link Extra#DISCRIMINATION} is kept. */
        void departed(long number, double size, int jobClass, double waiting, double response, double discrimination);

        /** The discrimination frequency of the next job, in order of departure. It comes some time after the job. */
        default void counted(long frequency) {}

        default void preempted() {}

        /** So many jobs were present for so long. */
        default void elapsed(double duration, int present) {}
    }

    /** What a station does only on request, since it costs time. */
    enum Extra {
        WAITING,
        ELAPSED,
        DISCRIMINATION,
        FREQUENCY,
        /** Times and sizes are decimals, among which ties are common. */
        DECIMAL
    }

    /** Events this close, as a share of the time that led to them, are simultaneous but for rounding. */
    static final double TIE = 1e-12;

    final Jobs jobs;

    private final Discipline discipline;
    private final Observer observer;
    private final boolean timesWaits;
    private final boolean tellsElapsed;
    private final boolean discriminates;
    private final @Nullable Frequencies frequencies;

    /** The rounding is carried along, so that a tiny job's stay is not lost against a late hour. */
    private double now;

    private double nowRounding;

    /** The integral of (service rate) / N(t). A job's warranted service is its growth during the job's stay. */
    private double warranted;

    private long admitted;
    private int present;

    Station(Discipline discipline, Observer observer, Set<Extra> extras) {
        jobs = new Jobs(extras.contains(Extra.DECIMAL));
        this.discipline = discipline;
        this.observer = observer;
        timesWaits = extras.contains(Extra.WAITING);
        tellsElapsed = extras.contains(Extra.ELAPSED);
        discriminates = extras.contains(Extra.DISCRIMINATION);
        frequencies = extras.contains(Extra.FREQUENCY) ? new Frequencies(observer) : null;
    }

    /** Becomes a copy with a new clock, so only the figures of jobs admitted from now on mean anything. */
    void copyFrom(Station other) {
        jobs.copyFrom(other.jobs);
        discipline.copyFrom(other.discipline);
        admitted = other.admitted;
        present = other.present;
        resetClock();
    }

    private void resetClock() {
        now = 0;
        nowRounding = 0;
        warranted = 0;
    }

    /** Numbers the jobs from 0 again. None may be present. */
    void restart() {
        admitted = 0;
    }

    int present() {
        return present;
    }

    /** The number of jobs so far, which is the number that the next one gets. */
    long admitted() {
        return admitted;
    }

    void admit(double size, int jobClass) {
        int job = jobs.add();
        jobs.number[job] = admitted++;
        jobs.size[job] = size;
        jobs.remaining[job] = size;
        jobs.jobClass[job] = jobClass;
        jobs.arrival[job] = now;
        jobs.arrivalRounding[job] = nowRounding;
        jobs.waiting[job] = -1;
        jobs.warrantedBefore[job] = warranted;
        present++;
        if (frequencies != null) {
            frequencies.arrived(job, size);
        }
        discipline.admit(job, this);
    }

    /** Lets time pass. A departure at the very end of it comes before the next arrival. */
    void advance(double duration) {
        double left = duration;
        double slack = TIE * duration;
        while (present > 0) {
            double step = discipline.untilChange(jobs);
            if (step > left + slack) {
                if (left > slack) {
                    pass(left);
                    discipline.serve(left, this);
                }
                return;
            }
            pass(step);
            left -= step;
            discipline.change(step, this);
        }
        resetClock();
        jobs.clear();
        if (tellsElapsed) {
            observer.elapsed(Math.max(0, left), 0);
        }
    }

    /** Tells the observer the frequency of every job that has left. */
    void settle() {
        if (frequencies != null) {
            frequencies.settle();
        }
    }

    private void pass(double duration) {
        double later = now + duration;
        nowRounding += duration - (later - now);
        now = later;
        if (discriminates) {
            warranted += duration * discipline.rate() / present;
        }
        if (tellsElapsed) {
            observer.elapsed(duration, present);
        }
        if (frequencies != null) {
            frequencies.passed(duration);
        }
    }

    private double sinceArrival(int job) {
        return (now - jobs.arrival[job]) + (nowRounding - jobs.arrivalRounding[job]);
    }

    /** The job is being served, perhaps not for the first time. */
    void serving(int job) {
        if (timesWaits && jobs.waiting[job] < 0) {
            jobs.waiting[job] = Math.max(0, sinceArrival(job));
            observer.started(jobs.number[job], jobs.waiting[job]);
        }
    }

    /** Gives a job less service than it needs. */
    void serve(int job, double work) {
        jobs.serve(job, work);
        shrunk(job, jobs.remaining[job]);
    }

    boolean countsFrequencies() {
        return frequencies != null;
    }

    /** The job's remaining size has fallen to this. */
    void shrunk(int job, double remaining) {
        if (frequencies != null) {
            frequencies.shrunk(job, remaining);
        }
    }

    /**
     * Instead of {@link #shrunk}: the next so many to leave have less left than the job being admitted, and each other
     * job has at least that much left if it ever had.
     */
    void passesOver(int departures) {
        if (frequencies != null) {
            frequencies.passesOver(departures);
        }
    }

    void preempted() {
        observer.preempted();
    }

    void departed(int job) {
        present--;
        double size = jobs.size[job];
        if (frequencies != null) {
            frequencies.departed(job, TIE * size);
        }
        observer.departed(
                jobs.number[job],
                size,
                jobs.jobClass[job],
                jobs.waiting[job],
                sinceArrival(job),
                discriminates ? jobs.discrimination(job, warranted) : 0);
        jobs.remove(job);
    }

    /** A departure at which those that have just left, if any, had exactly this job's size left when it came. */
    void departedLevel(int job) {
        departed(job);
        if (frequencies != null) {
            frequencies.countTies();
        }
    }
}
