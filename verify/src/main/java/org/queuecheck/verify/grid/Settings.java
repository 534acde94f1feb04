package org.queuecheck.verify.grid;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;

/** The values of settings as they were typed. Every complaint about one names where it was typed. */
public final class Settings {
    private final Map<Setting, List<String>> values;
    private final Function<Setting, String> places;
    private final Function<Setting, String> spelling;

    private Settings(
            Map<Setting, List<String>> values, Function<Setting, String> places, Function<Setting, String> spelling) {
        this.values = new EnumMap<>(Setting.class);
        values.forEach((setting, typed) -> {
            if (!typed.isEmpty()) {
                this.values.put(setting, List.copyOf(typed));
            }
        });
        this.places = places;
        this.spelling = spelling;
    }

    public static Settings ofOptions(Map<Setting, List<String>> values) {
        return new Settings(values, Setting::option, Setting::option);
    }

    /** Settings read from a file, where {@code places} knows the line of each. */
    public static Settings ofKeys(Map<Setting, List<String>> values, Function<Setting, String> places) {
        return new Settings(values, places, Setting::key);
    }

    /** These settings with some replaced; complaints about those name {@code place}. */
    Settings with(Map<Setting, List<String>> changes, String place) {
        Map<Setting, List<String>> changed = new EnumMap<>(values);
        changed.putAll(changes);
        return new Settings(
                changed,
                setting -> changes.containsKey(setting) ? place + ", " + setting.key() : place(setting),
                spelling);
    }

    boolean has(Setting setting) {
        return values.containsKey(setting);
    }

    String place(Setting setting) {
        return places.apply(setting);
    }

    /** The setting's name as this user writes it. */
    String name(Setting setting) {
        return spelling.apply(setting);
    }

    BadInputException complaint(Setting setting, String cause) {
        return new BadInputException(place(setting) + ": " + cause);
    }

    <T> T at(Setting setting, Supplier<T> reader) {
        return BadInputException.at(place(setting), reader);
    }

    List<String> typed(Setting setting) {
        return values.getOrDefault(setting, List.of());
    }

    /** The items of a setting that repeats or takes comma lists. */
    List<String> items(Setting setting) {
        return at(
                setting,
                () -> typed(setting).stream()
                        .flatMap(value -> Lists.split(value).stream())
                        .toList());
    }

    <T> List<T> each(Setting setting, Function<String, T> parser) {
        List<String> items = items(setting);
        return at(setting, () -> items.stream().map(parser).toList());
    }

    /** The numbers of a setting that also takes stepped ranges. */
    List<BigFraction> numbers(Setting setting, UnaryOperator<BigFraction> check) {
        return each(setting, item -> Lists.numbers(item).stream().map(check).toList()).stream()
                .flatMap(List::stream)
                .toList();
    }

    <T> Optional<T> one(Setting setting, Function<String, T> parser) {
        if (typed(setting).size() > 1) {
            throw complaint(setting, "give one value, not a list");
        }
        return typed(setting).stream().findFirst().map(value -> at(setting, () -> parser.apply(value)));
    }

    /** The options that give these settings on a command line. */
    List<String> words() {
        List<String> words = new ArrayList<>();
        values.forEach((setting, typed) -> {
            for (String value : setting.isCompound() ? typed : List.of(String.join(",", typed))) {
                if (setting == Setting.POOLED && value.equals("true")) {
                    words.add(setting.option());
                } else if (value.startsWith("-")) {
                    words.add(setting.option() + "=" + value);
                } else {
                    words.addAll(List.of(setting.option(), value));
                }
            }
        });
        return words;
    }

    /** Reads 1000000, 1e6 or 1_000_000. */
    public static long whole(String text) {
        BigFraction value = Rationals.parse(text.replace("_", ""));
        if (!value.isInteger() || value.getNumerator().bitLength() > 63) {
            throw new BadInputException(Names.quote(text) + " must be a whole number below 9e18");
        }
        return value.getNumerator().longValueExact();
    }

    static int whole(String text, int least, int most) {
        long value = whole(text);
        if (value < least || value > most) {
            throw new BadInputException(Names.quote(text) + " must be from " + least + " to " + most);
        }
        return (int) value;
    }
}
