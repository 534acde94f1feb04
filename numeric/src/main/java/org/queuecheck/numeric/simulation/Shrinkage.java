package org.queuecheck.numeric.simulation;

import java.util.Arrays;

/**
 * Corrects counts by size for partial service. A job that leaves is taken off the count of each job still there that
 * is no larger, but came when less than its own size was left of the leaver. Those are usually few, and are walked
 * through. If they are many, {@link Dominance} does it later, so no departure costs a scan of a long queue.
 */
final class Shrinkage {
    private static final int LONGEST_WALK = 400;
    private static final int NONE = -1;

    private final Stays stays;

    // The stays that are open, as a ring through NONE. An entry's neighbours are in the place after its own.
    private int[] older = {NONE};
    private int[] newer = {NONE};

    // By entry: its latest line, and the first entry to see it shrunk.
    private int[] lastLine = {};
    private int[] firstToSee = {};

    /** By entry. For a job that is left to {@link Dominance}, the entries there were when it left, and otherwise 0. */
    private int[] putOff = {};

    private boolean anyPutOff;

    // A line says that from some entry on, so much was left of a job. It names the job's line before it.
    private int[] owner = {};
    private int[] since = {};
    private double[] left = {};
    private int[] previous = {};
    private int lines;

    private final Dominance dominance = new Dominance();

    Shrinkage(Stays stays) {
        this.stays = stays;
    }

    int lines() {
        return lines;
    }

    /** The stay of the newest entry has begun. */
    void open(int entry) {
        if (entry == lastLine.length) {
            growEntries();
        }
        link(olderThan(NONE), entry);
        link(entry, NONE);
        lastLine[entry] = NONE;
        firstToSee[entry] = Stays.NOT_YET;
        putOff[entry] = 0;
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

    void shrunk(int entry, double remaining) {
        addLine(entry, stays.entries, remaining);
    }

    private void addLine(int entry, int first, double remaining) {
        // No entry saw the line before, so it is written over. Lines thus grow with the jobs, not with the events.
        if (lastLine[entry] != NONE && since[lastLine[entry]] == first) {
            left[lastLine[entry]] = remaining;
            return;
        }
        if (lines == owner.length) {
            growLines();
        }
        owner[lines] = entry;
        since[lines] = first;
        left[lines] = remaining;
        previous[lines] = lastLine[entry];
        lastLine[entry] = lines++;
        firstToSee[entry] = Math.min(firstToSee[entry], first);
    }

    void departed(int leaver) {
        int first = firstToSee[leaver];
        if (stays.entries - first > LONGEST_WALK && areMany(first)) {
            putOff[leaver] = stays.entries;
            anyPutOff = true;
            return;
        }
        int line = lastLine[leaver];
        double size = stays.size[leaver];
        for (int entry = olderThan(NONE); entry >= first; entry = olderThan(entry)) {
            while (since[line] > entry) {
                line = previous[line];
            }
            double own = stays.size[entry];
            stays.count[entry] -= SignBits.below(left[line], own) & SignBits.atLeast(size, own);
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

    /** Makes the corrections that were put off. The log holds so many departures. */
    void settle(int departures) {
        if (!anyPutOff) {
            return;
        }
        int asked = 0;
        int affected = 0;
        for (int line = 0; line < lines; line++) {
            int job = owner[line];
            if (putOff[job] > 0) {
                ask(asked, Math.min(since[line], affected), departures);
                asked = since[line];
                affected = Math.max(affected, putOff[job]);
                double before = previous[line] == NONE ? stays.size[job] : left[previous[line]];
                dominance.addPoint(before, stays.departure[job], -1);
                if (left[line] > 0) {
                    dominance.addPoint(left[line], stays.departure[job], 1);
                }
            }
        }
        ask(asked, affected, departures);
        dominance.answer(departures, (entry, total) -> stays.count[entry] += total);
        anyPutOff = false;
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
    void keep(IntList keptBefore) {
        link(NONE, NONE);
        for (int entry = 0; entry < stays.entries; entry++) {
            open(entry);
        }
        int old = lines;
        lines = 0;
        for (int line = 0; line < old; line++) {
            int entry = keptBefore.get(owner[line]);
            if (keptBefore.get(owner[line] + 1) > entry) {
                addLine(entry, keptBefore.get(since[line]), left[line]);
            }
        }
    }

    private void growEntries() {
        int capacity = stays.size.length;
        older = Arrays.copyOf(older, capacity + 1);
        newer = Arrays.copyOf(newer, capacity + 1);
        lastLine = Arrays.copyOf(lastLine, capacity);
        firstToSee = Arrays.copyOf(firstToSee, capacity);
        putOff = Arrays.copyOf(putOff, capacity);
    }

    private void growLines() {
        int capacity = 2 * lines + 64;
        owner = Arrays.copyOf(owner, capacity);
        since = Arrays.copyOf(since, capacity);
        left = Arrays.copyOf(left, capacity);
        previous = Arrays.copyOf(previous, capacity);
    }
}
