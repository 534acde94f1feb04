package org.queuecheck.verify.baseline;

import java.util.List;

/**
 * How a run stands to a baseline.
 *
 * @param entries those of the baseline in its order, and then the new ones
 * @param comparedValues how many values were compared
 * @param incomparableValues how many more differ, but were simulated and have no interval to compare by
 */
public record BaselineComparison(List<Entry> entries, int comparedValues, int incomparableValues) {
    public enum Presence {
        IN_BOTH,
        NEW,
        VANISHED,
        /** It is in the baseline, and the run did not ask for it. */
        NOT_SELECTED
    }

    /** Only an entry that is in both has changes. */
    public record Entry(EntryKind kind, String id, Presence presence, List<Change> changes) {
        public boolean hasRegression() {
            return presence == Presence.VANISHED || changes.stream().anyMatch(Change::isRegression);
        }
    }

    public boolean hasRegression() {
        return entries.stream().anyMatch(Entry::hasRegression);
    }

    public long count(Presence presence) {
        return entries.stream().filter(entry -> entry.presence == presence).count();
    }
}
