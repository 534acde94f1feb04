package org.queuecheck.verify.grid;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.text.Rationals;

/** A dimension of a grid with its values. One that was not asked for has its default alone, without a label. */
record Axis<T>(String name, List<Value<T>> values) {
    record Value<T>(@Nullable String label, T value) {}

    /** The items of a setting, labelled as typed. */
    static <T> Axis<T> of(Settings settings, Setting setting, Function<String, T> parser) {
        return new Axis<>(setting.key(), settings.each(setting, item -> new Value<>(item, parser.apply(item))));
    }

    static Axis<BigFraction> ofNumbers(String name, List<BigFraction> numbers) {
        return new Axis<>(
                name,
                numbers.stream()
                        .map(number -> new Value<>(Rationals.format(number), number))
                        .toList());
    }

    static Axis<BigFraction> ofNumbers(Settings settings, Setting setting, UnaryOperator<BigFraction> check) {
        return ofNumbers(setting.key(), settings.numbers(setting, check));
    }

    Axis<T> orElse(T value) {
        return values.isEmpty() ? new Axis<>(name, List.of(new Value<>(null, value))) : this;
    }

    /** Visits each value, with the place that it adds to {@code outer}. */
    void forEach(Map<String, String> outer, BiConsumer<Map<String, String>, T> visitor) {
        for (Value<T> each : values) {
            Map<String, String> place = new LinkedHashMap<>(outer);
            if (each.label() != null) {
                place.put(name, each.label());
            }
            visitor.accept(Collections.unmodifiableMap(place), each.value());
        }
    }
}
