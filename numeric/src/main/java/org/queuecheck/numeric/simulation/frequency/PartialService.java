package org.queuecheck.numeric.simulation.frequency;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Corrects the counts by size for partial service. A departure does not count against a job that is no larger than the
 * leaver, but was larger than the leaver's remaining size when it arrived. Such jobs are usually few, and are walked
 * through. If they are many, {@link DominanceSums} corrects them later, so no departure costs a scan of a long queue.
 */
final class PartialService {
    private static final int LONGEST_WALK = 400;
    private static final int NONE = -1;

    private final StayLog stays;

    // The stays that are open, as a ring through NONE. An entry's neighbours are in the place after its own.
    private int[] older = {NONE};
    private int[] newer = {NONE};

    // By entry: its latest change, and the first entry to see it partly served.
    private int[] lastChange = {};
    private int[] firstToSee = {};

    /** By entry. For a job that is left to {@link DominanceSums}, the entries there were when it left, and otherwise 0. */
    private int[] deferred = {};

    private boolean anyDeferred;

    // By change of a remaining size: the job, the first entry to see it, the new size, and the job's previous change.
    private int[] owner = {};
    private int[] since = {};
    private double[] left = {};
    private int[] previous = {};
    private int changes;

    private final DominanceSums dominance = new DominanceSums();

    PartialService(StayLog stays) {
        this.stays = stays;
    }

    int changes() {
        return changes;
    }

    /** The stay of the newest entry has begun. */
    void open(int entry) {
        if (entry == lastChange.length) {
            growEntries();
        }
        link(olderThan(NONE), entry);
        link(entry, NONE);
        lastChange[entry] = NONE;
        firstToSee[entry] = StayLog.NOT_YET;
        deferred[entry] = 0;
    }

    /** No more departures fall in this stay. */
    void close(int entry) {
        link(olderThan(entry), newer[entry + 1]);
    }

    private void link(int entry, int next) {
        newer[entry + 1] = next;
        older[next + 1] = entry;
    }

    private int olderThan(int entry) {
        return older[entry + 1];
    }

    void remainingFellTo(int entry, double remaining) {
        addChange(entry, stays.entries, remaining);
    }

    private void addChange(int entry, int first, double remaining) {
        // No entry saw the change before, so it is written over. Changes thus grow with the jobs, not with the events.
        if (lastChange[entry] != NONE && since[lastChange[entry]] == first) {
            left[lastChange[entry]] = remaining;
            return;
        }
        if (changes == owner.length) {
            growChanges();
        }
        owner[changes] = entry;
        since[changes] = first;
        left[changes] = remaining;
        previous[changes] = lastChange[entry];
        lastChange[entry] = changes++;
        firstToSee[entry] = Math.min(firstToSee[entry], first);
    }

    void departed(int leaver) {
        int first = firstToSee[leaver];
        if (stays.entries - first > LONGEST_WALK && areMany(first)) {
            deferred[leaver] = stays.entries;
            anyDeferred = true;
            return;
        }
        int change = lastChange[leaver];
        double size = stays.size[leaver];
        for (int entry = olderThan(NONE); entry >= first; entry = olderThan(entry)) {
            while (since[change] > entry) {
                change = previous[change];
            }
            double own = stays.size[entry];
            stays.count[entry] -= SignBits.below(left[change], own) & SignBits.atLeast(size, own);
        }
    }

    /** Whether the open stays from this entry on are too many for a walk. */
    private boolean areMany(int first) {
        int entry = olderThan(NONE);
        for (int steps = 0; steps < LONGEST_WALK && entry >= first; steps++) {
            entry = olderThan(entry);
        }
        return entry >= first;
    }

    /** Makes the corrections that were deferred. The log holds so many departures. */
    void settle(int departures) {
        if (!anyDeferred) {
            return;
        }
        int asked = 0;
        int affected = 0;
        for (int change = 0; change < changes; change++) {
            int job = owner[change];
            if (deferred[job] > 0) {
                ask(asked, Math.min(since[change], affected), departures);
                asked = since[change];
                affected = Math.max(affected, deferred[job]);
                double before = previous[change] == NONE ? stays.size[job] : left[previous[change]];
                dominance.addPoint(before, stays.departure[job], -1);
                if (left[change] > 0) {
                    dominance.addPoint(left[change], stays.departure[job], 1);
                }
            }
        }
        ask(asked, affected, departures);
        dominance.answer(departures, (entry, total) -> stays.count[entry] += total);
        anyDeferred = false;
    }

    private void ask(int from, int to, int departures) {
        for (int entry = from; entry < to; entry++) {
            dominance.addQuery(
                    stays.size[entry],
                    Math.min(stays.start[entry], departures),
                    Math.min(stays.end[entry], departures),
                    entry);
        }
    }

    /** Follows the log, which has kept only the jobs present. For each old entry, so many before it were kept. */
    void keep(IntArrayList keptBefore) {
        link(NONE, NONE);
        for (int entry = 0; entry < stays.entries; entry++) {
            open(entry);
        }
        int old = changes;
        changes = 0;
        for (int change = 0; change < old; change++) {
            int entry = keptBefore.getInt(owner[change]);
            if (keptBefore.getInt(owner[change] + 1) > entry) {
                addChange(entry, keptBefore.getInt(since[change]), left[change]);
            }
        }
    }

    private void growEntries() {
        int capacity = stays.size.length;
        older = Arrays.copyOf(older, capacity + 1);
        newer = Arrays.copyOf(newer, capacity + 1);
        lastChange = Arrays.copyOf(lastChange, capacity);
        firstToSee = Arrays.copyOf(firstToSee, capacity);
        deferred = Arrays.copyOf(deferred, capacity);
    }

    private void growChanges() {
        int capacity = 2 * changes + 64;
        owner = Arrays.copyOf(owner, capacity);
        since = Arrays.copyOf(since, capacity);
        left = Arrays.copyOf(left, capacity);
        previous = Arrays.copyOf(previous, capacity);
    }
}
