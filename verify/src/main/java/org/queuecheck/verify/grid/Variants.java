package org.queuecheck.verify.grid;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.option.Key;

/** Reads the variants of a grid, each written as {@code LABEL: key=value,key=value}. */
final class Variants {
    private static final List<Key> CHANGEABLE = Setting.aroundQueueOptions(
            List.of(Setting.POLICY, Setting.RELATIVE_TO, Setting.SIZE, Setting.LOAD), List.of(Setting.METRIC));

    private Variants() {}

    /** The settings of each variant, or these alone if there is none. */
    static Axis<Settings> of(Settings settings) {
        List<String> names = CHANGEABLE.stream().map(Key::key).toList();
        Map<String, Axis.Point<Settings>> variants = new LinkedHashMap<>();
        for (String typed : settings.typed(Setting.VARIANT)) {
            int colon = typed.indexOf(':');
            String label = typed.substring(0, Math.max(0, colon)).strip();
            if (label.isEmpty() || variants.containsKey(label)) {
                throw settings.complaint(
                        Setting.VARIANT,
                        Names.quote(typed) + " needs a label of its own, as in 'two servers: servers=2,speed=1/2'");
            }
            Map<Key, List<String>> changes = new HashMap<>();
            settings.at(Setting.VARIANT, () -> Lists.named(typed.substring(colon + 1), names))
                    .forEach((name, value) -> changes.put(CHANGEABLE.get(names.indexOf(name)), List.of(value)));
            Settings changed = settings.with(changes, settings.place(Setting.VARIANT) + " " + Names.quote(label));
            variants.put(label, Axis.Point.of(Setting.VARIANT.key(), label, changed));
        }
        return new Axis<>(List.copyOf(variants.values())).orElse(settings);
    }
}
