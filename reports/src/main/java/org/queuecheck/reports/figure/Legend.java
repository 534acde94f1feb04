package org.queuecheck.reports.figure;

import java.util.List;
import java.util.stream.Stream;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.table.Sheet;

/** The key below a figure. */
record Legend(List<Series> entries) {
    /** The room for an entry's sample of line and marker, in characters. */
    static final int SAMPLE = 8;

    /** The curves that have a name, and what an open marker means if there are any. */
    static Legend of(List<Series> series) {
        Stream<Series> simulated = series.stream()
                .flatMap(each -> each.marks().stream())
                .filter(Series.Point::simulated)
                .limit(1)
                .map(point -> new Series(Phrase.words("simulated"), Pen.REFERENCE, List.of(), List.of(point), false));
        Stream<Series> named = series.stream().filter(each -> !each.label().isEmpty());
        return new Legend(Stream.concat(named, simulated).toList());
    }

    /** Of the widest entry, in characters. */
    double width() {
        return SAMPLE + Sheet.widest(entries, each -> each.label().width());
    }

    /** How many entries go side by side in so many characters, in rows that are as even as can be. */
    int columns(double room) {
        return Sheet.evenPart(entries.size(), (int) (room / width()));
    }
}
