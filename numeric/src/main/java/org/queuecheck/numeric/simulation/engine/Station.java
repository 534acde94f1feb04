package org.queuecheck.numeric.simulation.engine;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.queuecheck.numeric.simulation.frequency.FrequencyCounter;

/** The servers with their discipline and clock. It moves from event to event, and tells an observer what happens. */
public final class Station {
    /** Events this close, as a share of the time that led to them, are simultaneous but for rounding. */
    private static final double TIE = 1e-12;

    public final Jobs jobs;

    private final Discipline discipline;
    private final Observer observer;
    private final boolean timesWaits;
    private final boolean tellsElapsed;
    private final boolean discriminates;
    private final @Nullable FrequencyCounter frequencies;

    /** A compensated sum with {@link #nowRounding}, so that a tiny job's stay is not lost late in a busy period. */
    private double now;

    private double nowRounding;

    /** The integral of (service rate) / N(t). A job's warranted service is its growth during the job's stay. */
    private double warranted;

    private long admitted;
    private int present;

    public Station(Discipline discipline, Observer observer, Set<Extra> extras) {
        jobs = new Jobs(extras.contains(Extra.DECIMAL));
        this.discipline = discipline;
        this.observer = observer;
        timesWaits = extras.contains(Extra.WAITING);
        tellsElapsed = extras.contains(Extra.ELAPSED);
        discriminates = extras.contains(Extra.DISCRIMINATION);
        frequencies = extras.contains(Extra.FREQUENCY) ? new FrequencyCounter(observer::counted) : null;
    }

    /** Becomes a copy with a new clock, so only the figures of jobs admitted from now on mean anything. */
    public void copyFrom(Station other) {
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
    public void restart() {
        admitted = 0;
    }

    public int present() {
        return present;
    }

    /** The number of jobs so far, which is the number that the next one gets. */
    public long admitted() {
        return admitted;
    }

    public void admit(double size, int jobClass) {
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
    public void advance(double duration) {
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
    public void settle() {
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
    public void serving(int job) {
        if (timesWaits && jobs.waiting[job] < 0) {
            jobs.waiting[job] = Math.max(0, sinceArrival(job));
            observer.started(jobs.number[job], jobs.waiting[job]);
        }
    }

    /** Gives a job less service than it needs. */
    public void serve(int job, double work) {
        jobs.serve(job, work);
        remainingFellTo(job, jobs.remaining[job]);
    }

    public boolean countsFrequencies() {
        return frequencies != null;
    }

    /** The job's remaining size has fallen to this. */
    public void remainingFellTo(int job, double remaining) {
        if (frequencies != null) {
            frequencies.remainingFellTo(job, remaining);
        }
    }

    /**
     * Instead of {@link #remainingFellTo}: the next so many to leave have less left than the job being admitted, and each other
     * job has at least that much left if it ever had.
     */
    public void skipDepartures(int departures) {
        if (frequencies != null) {
            frequencies.skipDepartures(departures);
        }
    }

    public void preempted() {
        observer.preempted();
    }

    public void departed(int job) {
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
                discriminates ? discrimination(job) : 0);
        jobs.remove(job);
    }

    /** A discrimination within rounding of 0 is 0, as all are under PS. */
    private double discrimination(int job) {
        double discrimination = jobs.size[job] - (warranted - jobs.warrantedBefore[job]);
        return Math.abs(discrimination) <= TIE * warranted ? 0 : discrimination;
    }

    /** As {@link #departed}, where any job that left at this same moment had exactly this job's size left when it came. */
    public void departedTied(int job) {
        departed(job);
        if (frequencies != null) {
            frequencies.countTies();
        }
    }
}
