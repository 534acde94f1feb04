package org.queuecheck.verify.check;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.queuecheck.verify.claim.Numbers;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;

/** The readings of a claim so far. */
final class Evidence {
    private final Map<Instance, Reading> readings = new LinkedHashMap<>();
    private final Map<Reading.Status, Instance> firsts = new EnumMap<>(Reading.Status.class);
    private final Map<Reading.Status, Integer> counts = new EnumMap<>(Reading.Status.class);

    private final Set<Instance> probes = new HashSet<>();
    private final Set<String> gaps = new LinkedHashSet<>();
    private Optional<Numbers.Range> loads = Optional.empty();

    /** Keeps a reading at a corner, or where a search ended. Such instances are no fair sample of the range. */
    void probe(Instance instance, Reading reading) {
        if (!readings.containsKey(instance)) {
            at(instance, key -> reading);
            probes.add(instance);
        }
    }

    /** Notes, for the reader, a part of the range that the search left out. */
    void noteGap(String gap) {
        gaps.add(gap);
    }

    List<String> gaps() {
        return List.copyOf(gaps);
    }

    /** Notes the loads that simulation covered. */
    void noteLoads(Numbers.Range covered) {
        loads = Optional.of(covered);
    }

    Optional<Numbers.Range> loads() {
        return loads;
    }

    boolean hasViolation() {
        return counts.containsKey(Reading.Status.FALSE);
    }

    /** The admissible readings that are no probes. */
    Map<Instance, Reading> sample() {
        Map<Instance, Reading> sample = new LinkedHashMap<>(readings);
        sample.keySet().removeAll(probes);
        sample.values().removeIf(reading -> reading.status() == Reading.Status.EXCLUDED);
        return sample;
    }

    /** The reading at an instance, which is made and kept if there is none yet. */
    Reading at(Instance instance, Function<Instance, Reading> reader) {
        probes.remove(instance);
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
    String describe(Reading.Status status, Space space) {
        return describe(first(status).orElseThrow(), space);
    }

    String describe(Instance instance, Space space) {
        return requireNonNull(readings.get(instance)).detail() + ", at " + space.describe(instance);
    }

    /** Of the inequalities that were met. */
    Stream<Finding.Margin> margins() {
        return readings.entrySet().stream()
                .filter(entry -> entry.getValue().isTrue()
                        && Double.isFinite(entry.getValue().margin()))
                .map(entry -> new Finding.Margin(entry.getValue().margin(), entry.getKey()));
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
