package org.queuecheck.verify.claim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.queuecheck.verify.grid.Grid;
import org.queuecheck.verify.grid.Settings;
import org.queuecheck.verify.option.Key;

/** A request for a table or a figure. */
public record Exhibit(Kind kind, String id, String caption, String source, String note, Grid grid, Claim.Origin origin)
        implements ClaimFile.Item {
    public enum Kind {
        TABLE,
        FIGURE
    }

    /** A report has every format and one number of threads, so those two options of solve are taken and have no effect. */
    static final List<String> KEYS = Stream.concat(
                    Stream.of("id", "caption", "source", "note", "format", "threads"),
                    Settings.KEYS.stream().map(Key::key))
            .toList();

    static Exhibit read(Kind kind, String id, Entry entry, Claim.Origin origin) {
        Map<Key, List<String>> values = new HashMap<>();
        Settings.KEYS.forEach(key -> values.put(key, entry.values(key.key())));
        Settings settings = Settings.ofKeys(values, key -> entry.placeOf(key.key()));
        String caption = entry.text("caption");
        String source = entry.text("source");
        String note = entry.text("note");
        Grid grid = kind == Kind.FIGURE ? Grid.plotted(settings) : Grid.of(settings);
        return new Exhibit(kind, id, caption, source, note, grid, origin);
    }
}
