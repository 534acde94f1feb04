package org.queuecheck.verify.grid;

import java.util.List;
import org.queuecheck.verify.option.Key;
import org.queuecheck.verify.option.QueueOption;

/** The names of a grid's dimensions. Any other name is that of a parameter. */
final class DimensionNames {
    /** From the outermost inwards. */
    private static final List<String> NAMES = Setting.aroundQueueOptions(
                    List.of(Setting.VARIANT, Setting.POLICY, Setting.RELATIVE_TO, Setting.SIZE),
                    List.of(Setting.LOAD, Setting.METRIC, Setting.X, Setting.CLASS, Setting.METHOD))
            .stream()
            .map(Key::key)
            .toList();

    private DimensionNames() {}

    static boolean isBuiltIn(String name) {
        return NAMES.contains(name);
    }

    /** Greater for an inner dimension. Parameters come just before the load. */
    static double depth(String name) {
        return isBuiltIn(name) ? NAMES.indexOf(name) : NAMES.indexOf(Setting.LOAD.key()) - 0.5;
    }

    static boolean isNumeric(String name) {
        return QueueOption.named(name)
                .map(option -> option.kind() == QueueOption.Kind.WHOLE || option.kind() == QueueOption.Kind.NUMBER)
                .orElse(name.equals(Setting.LOAD.key()) || name.equals(Setting.X.key()) || !isBuiltIn(name));
    }
}
