package org.queuecheck.verify.claim;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.queuecheck.verify.grid.Grid;
import org.queuecheck.verify.grid.Setting;
import org.queuecheck.verify.grid.Settings;

/** Reads one {@code [[table]]} or {@code [[figure]]}. */
final class ExhibitReader {
    /** A report has every format and one number of threads, so those two options of solve are taken and have no effect. */
    static final List<String> KEYS = Stream.concat(
                    Stream.of("id", "caption", "source", "note", "format", "threads"),
                    Stream.of(Setting.values()).map(Setting::key))
            .toList();

    private ExhibitReader() {}

    static Exhibit read(Exhibit.Kind kind, String id, Entry entry, Claim.Origin origin) {
        Map<Setting, List<String>> values = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            values.put(setting, entry.values(setting.key()));
        }
        Settings settings = Settings.ofKeys(values, setting -> entry.placeOf(setting.key()));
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
