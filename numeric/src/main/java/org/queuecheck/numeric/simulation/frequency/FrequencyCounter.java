package org.queuecheck.numeric.simulation.frequency;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.LongConsumer;

/**
 * Counts each job's discrimination frequency. Among the departures in its stay, those at its own last moment included,
 * a job counts each that arrived later, and each that had at least its size left when it came.
 *
 * <p>Arrivals and departures are logged in a {@link StayLog}, and counted in bulk. That compares whole sizes, and
 * {@link PartialService} subtracts the jobs that had already been served to below the newcomer's size.
 */
public final class FrequencyCounter {
    private static final int SHORTEST_LOG = 1024;

    private final LongConsumer listener;
    private final StayLog stays = new StayLog();
    private final PartialService partialService = new PartialService(stays);

    private final IntArrayList entryOfJob = new IntArrayList();
    private final IntArrayList jobOfEntry = new IntArrayList();

    /** The entries in order of departure. */
    private final IntArrayList leavers = new IntArrayList();

    /** For each entry, the earlier ones that stay in the log when it is compacted. */
    private final IntArrayList keptBefore = new IntArrayList();

    /** The place in {@link #leavers} of the first of the latest simultaneous departures. */
    private int firstOfTie;

    private double sinceDeparture;
    private int limit = SHORTEST_LOG;

    /** The listener gets the frequencies in order of departure, some time after the jobs have left. */
    public FrequencyCounter(LongConsumer listener) {
        this.listener = listener;
    }

    public void arrived(int job, double size) {
        if (stays.entries + partialService.changes() >= limit) {
            settle();
        }
        closeTie();
        if (job == entryOfJob.size()) {
            entryOfJob.add(0);
        }
        int entry = stays.add(size, leavers.size());
        entryOfJob.set(job, entry);
        jobOfEntry.add(job);
        partialService.open(entry);
    }

    /** The next so many to leave came before the job that has just arrived, and have less than its size left. */
    public void skipDepartures(int departures) {
        stays.start[stays.entries - 1] += departures;
    }

    public void passed(double duration) {
        sinceDeparture += duration;
    }

    public void remainingFellTo(int job, double remaining) {
        partialService.remainingFellTo(entryOfJob.getInt(job), remaining);
    }

    public void departed(int job, double simultaneousWithin) {
        if (sinceDeparture > simultaneousWithin) {
            closeTie();
        }
        sinceDeparture = 0;
        int entry = entryOfJob.getInt(job);
        stays.departure[entry] = leavers.size();
        leavers.add(entry);
        partialService.departed(entry);
    }

    /** The job that has just left counts the others that left at this moment once more. */
    public void countTies() {
        stays.count[leavers.topInt()] += leavers.size() - 1 - firstOfTie;
    }

    private void closeTie() {
        for (; firstOfTie < leavers.size(); firstOfTie++) {
            stays.end[leavers.getInt(firstOfTie)] = leavers.size();
            partialService.close(leavers.getInt(firstOfTie));
        }
    }

    /** Counts the logged departures, reports the jobs that have left, and keeps the others. */
    public void settle() {
        closeTie();
        int departures = leavers.size();
        if (departures > 0) {
            stays.countLater(departures);
            stays.countLarger(departures);
            partialService.settle(departures);
            for (int place = 0; place < departures; place++) {
                // A job's own departure was counted as one of a job as large.
                listener.accept(stays.count[leavers.getInt(place)] - 1);
            }
            keepPresent();
        }
        limit = 3 * (stays.entries + partialService.changes()) + SHORTEST_LOG;
    }

    private void keepPresent() {
        keptBefore.clear();
        int kept = 0;
        for (int entry = 0; entry < stays.entries; entry++) {
            keptBefore.add(kept);
            if (stays.departure[entry] == StayLog.NOT_YET) {
                entryOfJob.set(jobOfEntry.getInt(entry), kept);
                jobOfEntry.set(kept, jobOfEntry.getInt(entry));
                stays.move(entry, kept++, leavers.size());
            }
        }
        keptBefore.add(kept);
        jobOfEntry.size(kept);
        stays.entries = kept;
        partialService.keep(keptBefore);
        leavers.clear();
        firstOfTie = 0;
    }
}
