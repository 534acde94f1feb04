package org.queuecheck.numeric.simulation;

/**
 * Counts each job's discrimination frequency. Among the departures in its stay, those at its own last moment included,
 * a job counts each that arrived later, and each that had at least its size left when it came.
 *
 * <p>Arrivals and departures are logged as {@link Stays}, and counted now and then. That compares whole sizes, and
 * {@link Shrinkage} takes off again the jobs that had shrunk below the newcomer's size.
 */
final class Frequencies {
    private static final int SHORTEST_LOG = 1024;

    private final Station.Observer observer;
    private final Stays stays = new Stays();
    private final Shrinkage shrinkage = new Shrinkage(stays);

    private final IntList entryOfJob = new IntList();
    private final IntList jobOfEntry = new IntList();

    /** The entries in order of departure. */
    private final IntList leavers = new IntList();

    private final IntList keptBefore = new IntList();

    private int firstOfTie;
    private double sinceDeparture;
    private int limit = SHORTEST_LOG;

    Frequencies(Station.Observer observer) {
        this.observer = observer;
    }

    void arrived(int job, double size) {
        if (stays.entries + shrinkage.lines() >= limit) {
            settle();
        }
        closeTie();
        if (job == entryOfJob.size()) {
            entryOfJob.add(0);
        }
        int entry = stays.add(size, leavers.size());
        entryOfJob.set(job, entry);
        jobOfEntry.add(job);
        shrinkage.open(entry);
    }

    /** The next so many to leave came before the job that has just arrived, and have less than its size left. */
    void passesOver(int departures) {
        stays.start[stays.entries - 1] += departures;
    }

    void passed(double duration) {
        sinceDeparture += duration;
    }

    void shrunk(int job, double remaining) {
        shrinkage.shrunk(entryOfJob.get(job), remaining);
    }

    void departed(int job, double simultaneousWithin) {
        if (sinceDeparture > simultaneousWithin) {
            closeTie();
        }
        sinceDeparture = 0;
        int entry = entryOfJob.get(job);
        stays.departure[entry] = leavers.size();
        leavers.add(entry);
        shrinkage.departed(entry);
    }

    /** The job that has just left counts the others that left at this moment once more. */
    void countTies() {
        stays.count[leavers.get(leavers.size() - 1)] += leavers.size() - 1 - firstOfTie;
    }

    private void closeTie() {
        for (; firstOfTie < leavers.size(); firstOfTie++) {
            stays.end[leavers.get(firstOfTie)] = leavers.size();
            shrinkage.close(leavers.get(firstOfTie));
        }
    }

    /** Counts the logged departures, reports the jobs that have left, and keeps the others. */
    void settle() {
        closeTie();
        int departures = leavers.size();
        if (departures > 0) {
            stays.countLater(departures);
            stays.countLarger(departures);
            shrinkage.settle(departures);
            for (int place = 0; place < departures; place++) {
                // A job's own departure was counted as one of a job as large.
                observer.counted(stays.count[leavers.get(place)] - 1);
            }
            keepPresent();
        }
        limit = 3 * (stays.entries + shrinkage.lines()) + SHORTEST_LOG;
    }

    private void keepPresent() {
        keptBefore.cutTo(0);
        int kept = 0;
        for (int entry = 0; entry < stays.entries; entry++) {
            keptBefore.add(kept);
            if (stays.departure[entry] == Stays.NOT_YET) {
                entryOfJob.set(jobOfEntry.get(entry), kept);
                jobOfEntry.set(kept, jobOfEntry.get(entry));
                stays.move(entry, kept++, leavers.size());
            }
        }
        keptBefore.add(kept);
        jobOfEntry.cutTo(kept);
        stays.entries = kept;
        shrinkage.keep(keptBefore);
        leavers.cutTo(0);
        firstOfTie = 0;
    }
}
