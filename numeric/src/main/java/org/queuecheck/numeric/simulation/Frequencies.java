package org.queuecheck.numeric.simulation;

import java.util.List;

/**
 * Counts each job's discrimination frequency. Among the departures in its stay, those at its own last moment included,
 * a job counts each that arrived later, and each that had at least its size left when it came.
 *
 * <p>Arrivals and departures are logged, and counted now and then. A short stay is counted directly and a long one by
 * {@link Dominance}, so no job costs a scan of a long queue. Sizes are compared first, and a job that had shrunk below
 * the newcomer's size is then taken off again.
 */
final class Frequencies {
    private static final int PRESENT = Integer.MAX_VALUE;
    private static final int LONGEST_SCAN = 400;
    private static final int SHORTEST_LOG = 1024;

    private final Station.Observer observer;

    /** Each job's place in the log of arrivals. */
    private final IntList entryOfJob = new IntList();

    // The log of arrivals. The stay covers the departures from firstSeen up to lastSeen, exclusive.
    private final IntList job = new IntList();
    private final DoubleList size = new DoubleList();
    private final DoubleList count = new DoubleList();
    private final IntList firstSeen = new IntList();
    private final IntList lastSeen = new IntList();
    private final IntList departure = new IntList();

    // The log of departures.
    private final IntList leaver = new IntList();
    private final DoubleList leaverSize = new DoubleList();
    private final IntList arrivalsBefore = new IntList();

    // The log of partial service, each line with the first arrival that came after it.
    private final IntList shrinker = new IntList();
    private final IntList firstAffected = new IntList();
    private final DoubleList from = new DoubleList();
    private final DoubleList to = new DoubleList();
    private final IntList multiplicity = new IntList();

    private final Dominance later = new Dominance();
    private final Dominance larger = new Dominance();
    private final Dominance shrunk = new Dominance();

    private int firstOfTie;
    private double sinceDeparture;
    private int limit = SHORTEST_LOG;

    Frequencies(Station.Observer observer) {
        this.observer = observer;
    }

    void arrived(int index, double itsSize) {
        if (size.size() + shrinker.size() >= limit) {
            settle();
        }
        closeTie();
        if (index == entryOfJob.size()) {
            entryOfJob.add(0);
        }
        entryOfJob.set(index, size.size());
        job.add(index);
        size.add(itsSize);
        count.add(0);
        firstSeen.add(leaver.size());
        lastSeen.add(PRESENT);
        departure.add(PRESENT);
    }

    void passed(double duration) {
        sinceDeparture += duration;
    }

    void shrunk(int index, double before, double after, int jobs) {
        shrinker.add(entryOfJob.get(index));
        firstAffected.add(size.size());
        from.add(before);
        to.add(after);
        multiplicity.add(jobs);
    }

    void departed(int index, double simultaneousWithin) {
        if (sinceDeparture > simultaneousWithin) {
            closeTie();
        }
        sinceDeparture = 0;
        int entry = entryOfJob.get(index);
        departure.set(entry, leaver.size());
        leaver.add(entry);
        leaverSize.add(size.get(entry));
        arrivalsBefore.add(size.size());
    }

    /** The job that has just left counts the others that left at this moment once more. */
    void countTies() {
        add(leaver.get(leaver.size() - 1), leaver.size() - 1 - firstOfTie);
    }

    private void closeTie() {
        for (; firstOfTie < leaver.size(); firstOfTie++) {
            lastSeen.set(leaver.get(firstOfTie), leaver.size());
        }
    }

    private void add(int entry, long amount) {
        count.set(entry, count.get(entry) + (double) amount);
    }

    /** Counts the logged departures, reports the jobs that have left, and keeps the others. */
    void settle() {
        closeTie();
        countStays();
        discountShrunk();
        for (int place = 0; place < leaver.size(); place++) {
            // A job's own departure was counted as one of a job as large.
            observer.counted((long) count.get(leaver.get(place)) - 1);
        }
        keepPresent();
        limit = 3 * (size.size() + shrinker.size()) + SHORTEST_LOG;
    }

    private int endOfStay(int entry) {
        return Math.min(lastSeen.get(entry), leaver.size());
    }

    private void countStays() {
        for (int entry = 0; entry < size.size(); entry++) {
            int start = firstSeen.get(entry);
            int end = endOfStay(entry);
            if (end - start <= LONGEST_SCAN) {
                add(entry, scan(entry, start, end));
                continue;
            }
            if (later.isEmpty()) {
                for (int place = 0; place < leaver.size(); place++) {
                    later.addPoint(leaver.get(place), place, 1);
                    larger.addPoint(leaverSize.get(place), place, 1);
                }
            }
            later.addQuery(entry + 1, start, end, entry);
            larger.addQuery(size.get(entry), start, end, entry);
        }
        later.answer(leaver.size(), this::add);
        larger.answer(leaver.size(), this::add);
    }

    /** Sign bits stand in for comparisons, whose branches could not be predicted. */
    private long scan(int entry, int start, int end) {
        double own = size.get(entry);
        long found = (long) end - start;
        for (int place = start; place < end; place++) {
            found += ((entry - leaver.get(place)) >>> 31)
                    - (Double.doubleToRawLongBits(leaverSize.get(place) - own) >>> 63);
        }
        return found;
    }

    private void discountShrunk() {
        int asked = 0;
        int lastAffected = 0;
        for (int line = 0; line < shrinker.size(); line++) {
            int place = departure.get(shrinker.get(line));
            if (place == PRESENT) {
                continue;
            }
            int first = firstAffected.get(line);
            int end = arrivalsBefore.get(place);
            if (end - first <= LONGEST_SCAN) {
                discount(line, place, first, end);
                continue;
            }
            ask(asked, Math.min(first, lastAffected));
            asked = first;
            lastAffected = Math.max(lastAffected, end);
            shrunk.addPoint(from.get(line), place, -multiplicity.get(line));
            if (to.get(line) > 0) {
                shrunk.addPoint(to.get(line), place, multiplicity.get(line));
            }
        }
        ask(asked, lastAffected);
        shrunk.answer(leaver.size(), this::add);
    }

    /** Takes a line's jobs off the entries that saw them leave, and whose size they shrank past. By sign bits again. */
    private void discount(int line, int place, int firstEntry, int endEntry) {
        double after = to.get(line);
        double before = from.get(line);
        long jobs = multiplicity.get(line);
        for (int entry = firstEntry; entry < endEntry; entry++) {
            double own = size.get(entry);
            long passed = Double.doubleToRawLongBits(after - own) & ~Double.doubleToRawLongBits(before - own);
            add(entry, -jobs & ((passed & (place - lastSeen.get(entry))) >> 63));
        }
    }

    private void ask(int firstEntry, int endEntry) {
        for (int entry = firstEntry; entry < endEntry; entry++) {
            shrunk.addQuery(size.get(entry), firstSeen.get(entry), endOfStay(entry), entry);
        }
    }

    private void keepPresent() {
        int entries = size.size();
        // For each entry, how many before it are kept. The old list of first departures is free for this.
        IntList keptBefore = firstSeen;
        keptBefore.add(0);
        int kept = 0;
        for (int entry = 0; entry <= entries; entry++) {
            keptBefore.set(entry, kept);
            if (entry < entries && departure.get(entry) == PRESENT) {
                entryOfJob.set(job.get(entry), kept);
                job.set(kept, job.get(entry));
                size.set(kept, size.get(entry));
                count.set(kept++, count.get(entry));
            }
        }
        int lines = 0;
        for (int line = 0; line < shrinker.size(); line++) {
            if (departure.get(shrinker.get(line)) == PRESENT) {
                shrinker.set(lines, keptBefore.get(shrinker.get(line)));
                firstAffected.set(lines, keptBefore.get(firstAffected.get(line)));
                from.set(lines, from.get(line));
                to.set(lines, to.get(line));
                multiplicity.set(lines++, multiplicity.get(line));
            }
        }
        for (int entry = 0; entry < kept; entry++) {
            firstSeen.set(entry, 0);
            lastSeen.set(entry, PRESENT);
            departure.set(entry, PRESENT);
        }
        cut(kept, List.of(job, firstSeen, lastSeen, departure), List.of(size, count));
        cut(lines, List.of(shrinker, firstAffected, multiplicity), List.of(from, to));
        cut(0, List.of(leaver, arrivalsBefore), List.of(leaverSize));
        firstOfTie = 0;
    }

    private static void cut(int length, List<IntList> ints, List<DoubleList> doubles) {
        ints.forEach(list -> list.cutTo(length));
        doubles.forEach(list -> list.cutTo(length));
    }
}
