package org.queuecheck.cli;

import java.util.List;
import java.util.function.Function;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;

/** Reads the values of options, and names the option in every complaint. */
final class Options {
    private Options() {}

    /** The items of an option that repeats or takes comma lists. */
    static List<String> items(String option, List<String> values) {
        return each(option, values, Lists::split).stream().flatMap(List::stream).toList();
    }

    static <T> List<T> each(String option, List<String> values, Function<String, T> parser) {
        return values.stream().map(value -> one(option, value, parser)).toList();
    }

    static <T> T one(String option, String value, Function<String, T> parser) {
        return BadInputException.at(option, () -> parser.apply(value));
    }

    static <E extends Enum<E>> E choice(String option, String value, Class<E> type) {
        return one(option, value, text -> Names.parse(option.replace("-", ""), text, type));
    }
}
