package org.queuecheck.reports.figure;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.queuecheck.model.Metric;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.table.Dimensions;
import org.queuecheck.reports.table.Row;

/**
 * Where the values of a dimension lie on the horizontal axis.
 *
 * @param positions by the value as typed
 * @param names of the places, if the values are not numbers
 */
record Horizontal(Phrase label, Map<String, Double> positions, List<Phrase> names) {
    private static final Pattern ARGUMENT = Pattern.compile("(\\w+)\\s*=\\s*([\\d./]+([eE][+-]?\\d+)?)");

    private static final Phrase VARIABILITY =
            Phrase.words("squared coefficient of variation ").and(Phrase.symbols("C²"));

    static Horizontal of(String dimension, List<Row> rows) {
        Map<String, Row> samples = new LinkedHashMap<>();
        rows.stream()
                .filter(row -> row.place().containsKey(dimension))
                .forEach(row -> samples.putIfAbsent(row.place().get(dimension), row));
        Row first = samples.values().iterator().next();
        boolean numeric = Set.of("load", "x", "servers", "speed").contains(dimension)
                || first.cell().parameters().containsKey(dimension);
        if (numeric) {
            return new Horizontal(label(dimension, first), positions(samples.keySet(), typed -> typed), List.of());
        }
        List<String> values = List.copyOf(samples.keySet());
        return (dimension.equals("size") || dimension.equals("arrivals")
                        ? byArgument(values)
                        : Optional.<Horizontal>empty())
                .orElseGet(() -> new Horizontal(
                        Dimensions.heading(dimension),
                        positions(values, typed -> Integer.toString(values.indexOf(typed))),
                        samples.values().stream()
                                .map(row -> Dimensions.value(dimension, row))
                                .toList()));
    }

    private static Phrase label(String dimension, Row sample) {
        if (dimension.equals("x")) {
            return Phrase.words(
                            sample.question().metric().argument() == Metric.Argument.COUNT
                                    ? "number of jobs "
                                    : "job size ")
                    .and(Phrase.symbols("x"));
        }
        return dimension.equals("scv") ? VARIABILITY : Dimensions.heading(dimension);
    }

    private static Map<String, Double> positions(Collection<String> values, UnaryOperator<String> number) {
        return values.stream()
                .collect(Collectors.toUnmodifiableMap(
                        typed -> typed, typed -> Rationals.toDouble(Rationals.parse(number.apply(typed)))));
    }

    /** Laws that differ in one argument alone, such as their scv, are placed by it. */
    private static Optional<Horizontal> byArgument(List<String> laws) {
        Function<String, List<MatchResult>> arguments =
                law -> ARGUMENT.matcher(law).results().toList();
        if (laws.stream()
                                .map(law ->
                                        ARGUMENT.matcher(law).replaceAll("$1=").replace(" ", ""))
                                .distinct()
                                .count()
                        > 1
                || laws.stream().anyMatch(law -> law.contains("file") || law.matches(".*/\\D.*"))) {
            return Optional.empty();
        }
        List<Integer> differing = IntStream.range(
                        0, arguments.apply(laws.get(0)).size())
                .filter(i -> laws.stream()
                                .map(law -> arguments.apply(law).get(i).group(2))
                                .distinct()
                                .count()
                        > 1)
                .boxed()
                .toList();
        if (differing.size() != 1) {
            return Optional.empty();
        }
        MatchResult argument = arguments.apply(laws.get(0)).get(differing.get(0));
        String law = laws.get(0).substring(0, argument.end(1)) + laws.get(0).substring(argument.end());
        return Optional.of(new Horizontal(
                argument.group(1).equals("scv")
                        ? VARIABILITY
                        : Phrase.words("parameter " + argument.group(1) + " of " + law),
                positions(
                        laws,
                        typed -> arguments.apply(typed).get(differing.get(0)).group(2)),
                List.of()));
    }

    boolean isNumeric() {
        return names.isEmpty();
    }

    /** Whether the values span a wide range, and are spread more evenly by their logarithms than by themselves. */
    boolean looksGeometric() {
        double[] sorted = positions.values().stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        double least = sorted[0];
        double most = sorted[sorted.length - 1];
        double middle = sorted[sorted.length / 2];
        return sorted.length > 2
                && least > 0
                && most >= 20 * least
                && Math.abs(StrictMath.log(middle / least) / StrictMath.log(most / least) - 0.5)
                        < Math.abs((middle - least) / (most - least) - 0.5);
    }
}
