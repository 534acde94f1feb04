package org.queuecheck.verify.claim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.queuecheck.verify.grid.Grid;
import org.queuecheck.verify.grid.Settings;
import org.queuecheck.verify.option.Key;

/** Reads one {@code [[table]]} or {@code [[figure]]}. */
final class ExhibitReader {
    /** A report has every format and one number of threads, so those two options of solve are taken and have no effect. */
    static final List<String> KEYS = Stream.concat(
                    Stream.of("id", "caption", "source", "note", "format", "threads"),
                    Settings.KEYS.stream().map(Key::key))
            .toList();

    private ExhibitReader() {}

    static Exhibit read(Exhibit.Kind kind, String id, Entry entry, Claim.Origin origin) {
        Map<Key, List<String>> values = new HashMap<>();
        Settings.KEYS.forEach(key -> values.put(key, entry.values(key.key())));
        Settings settings = Settings.ofKeys(values, key -> entry.placeOf(key.key()));
        return new Exhibit(
                kind,
                id,
                entry.text("caption"),
                entry.text("source"),
                entry.text("note"),
                kind == Exhibit.Kind.FIGURE ? Grid.plotted(settings) : Grid.of(settings),
                origin);
    }
}
