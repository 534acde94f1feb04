package org.queuecheck.verify.check;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.queuecheck.verify.instance.Instance;

/** The readings of a claim so far. */
final class Evidence {
    private final Map<Instance, Reading> readings = new LinkedHashMap<>();
    private final Map<Reading.Status, Instance> firsts = new EnumMap<>(Reading.Status.class);
    private final Map<Reading.Status, Integer> counts = new EnumMap<>(Reading.Status.class);

    /** The reading at an instance, which is made and kept if there is none yet. */
    Reading at(Instance instance, Function<Instance, Reading> reader) {
        return readings.computeIfAbsent(instance, key -> {
            Reading reading = reader.apply(key);
            firsts.putIfAbsent(reading.status(), key);
            counts.merge(reading.status(), 1, Integer::sum);
            return reading;
        });
    }

    Map<Instance, Reading> readings() {
        return Collections.unmodifiableMap(readings);
    }

    int count(Reading.Status... statuses) {
        return Stream.of(statuses)
                .mapToInt(status -> counts.getOrDefault(status, 0))
                .sum();
    }

    /** The instances that the claim is about. */
    int admissible() {
        return readings.size() - count(Reading.Status.EXCLUDED);
    }

    Optional<Instance> first(Reading.Status status) {
        return Optional.ofNullable(firsts.get(status));
    }

    Stream<Instance> violations() {
        return readings.keySet().stream()
                .filter(instance -> requireNonNull(readings.get(instance)).status() == Reading.Status.FALSE);
    }

    /** The detail of the first reading with this status, and where that was. */
    String describe(Reading.Status status) {
        Instance instance = first(status).orElseThrow();
        return requireNonNull(readings.get(instance)).detail() + ", at " + instance;
    }

    Optional<Finding.Margin> closest() {
        return readings.entrySet().stream()
                .filter(entry -> entry.getValue().isTrue()
                        && Double.isFinite(entry.getValue().margin()))
                .map(entry -> new Finding.Margin(entry.getValue().margin(), entry.getKey()))
                .min(Comparator.comparingDouble(Finding.Margin::share));
    }

    List<Finding.Case> cases() {
        return readings.entrySet().stream()
                .filter(entry -> entry.getValue().status() != Reading.Status.EXCLUDED)
                .map(entry -> new Finding.Case(
                        entry.getKey(),
                        entry.getValue().isTrue()
                                ? Verdict.HOLDS
                                : entry.getValue().status() == Reading.Status.FALSE
                                        ? Verdict.REFUTED
                                        : Verdict.UNDECIDED,
                        entry.getValue().detail(),
                        entry.getValue().shownSides()))
                .toList();
    }

    double resolution() {
        return readings.values().stream()
                .filter(Reading::isTrue)
                .mapToDouble(Reading::resolution)
                .max()
                .orElse(0);
    }
}
