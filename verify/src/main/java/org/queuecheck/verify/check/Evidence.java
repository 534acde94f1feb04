package org.queuecheck.verify.check;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.queuecheck.verify.check.Reading.Status;
import org.queuecheck.verify.claim.Numbers;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;

/** The readings of a claim so far. */
final class Evidence {
    private final Map<Instance, Reading> readings = new LinkedHashMap<>();

    private final ListMultimap<Status, Instance> byStatus = ArrayListMultimap.create();
    private final Set<Instance> probes = new HashSet<>();
    private final Set<String> gaps = new LinkedHashSet<>();
    private Optional<Finding.Loads> loads = Optional.empty();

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
        loads = Optional.of(
                new Finding.Loads(covered.low().doubleValue(), covered.high().doubleValue()));
    }

    Optional<Finding.Loads> loads() {
        return loads;
    }

    boolean hasViolation() {
        return byStatus.containsKey(Status.FALSE);
    }

    /** The admissible readings that are no probes. */
    Map<Instance, Reading> sample() {
        Map<Instance, Reading> sample = new LinkedHashMap<>(readings);
        sample.keySet().removeAll(probes);
        sample.values().removeIf(reading -> reading.is(Status.EXCLUDED));
        return sample;
    }

    /** The reading at an instance, which is made and kept if there is none yet. */
    Reading at(Instance instance, Function<Instance, Reading> reader) {
        probes.remove(instance);
        return readings.computeIfAbsent(instance, key -> {
            Reading reading = reader.apply(key);

            byStatus.put(reading.status(), key);
            return reading;
        });
    }

    Map<Instance, Reading> readings() {
        return Collections.unmodifiableMap(readings);
    }

    int count(Status... statuses) {
        return Stream.of(statuses).map(byStatus::get).mapToInt(List::size).sum();
    }

    /** The instances that the claim is about. */
    int admissible() {
        return readings.size() - count(Status.EXCLUDED);
    }

    Optional<Instance> first(Status status) {
        return byStatus.get(status).stream().findFirst();
    }

    Stream<Instance> violations() {
        return byStatus.get(Status.FALSE).stream();
    }

    /** The detail of the first reading with this status, and where that was. */
    String describe(Status status, Space space) {
        return describe(first(status).orElseThrow(), space);
    }

    String describe(Instance instance, Space space) {
        return requireNonNull(readings.get(instance)).detail() + ", at " + space.describe(instance);
    }

    /** Of the inequalities that were met. */
    Stream<Finding.Margin> margins() {
        return readings.entrySet().stream()
                .filter(entry -> entry.getValue().isTrue())
                .map(entry -> new Finding.Margin(entry.getValue().margin(), entry.getKey()))
                .filter(margin -> Double.isFinite(margin.share()));
    }

    List<Finding.Case> cases() {
        List<Finding.Case> cases = new ArrayList<>();
        readings.forEach((instance, reading) -> {
            if (!reading.is(Status.EXCLUDED)) {
                Verdict unmet = reading.is(Status.FALSE) ? Verdict.REFUTED : Verdict.UNDECIDED;
                Verdict verdict = reading.isTrue() ? Verdict.HOLDS : unmet;
                cases.add(new Finding.Case(instance, verdict, reading.detail(), reading.shownSides()));
            }
        });
        return List.copyOf(cases);
    }

    double resolution() {
        return readings.values().stream()
                .filter(Reading::isTrue)
                .mapToDouble(Reading::resolution)
                .max()
                .orElse(0);
    }
}
