package org.queuecheck.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Feature;
import org.queuecheck.model.method.Technique;
import org.queuecheck.model.method.Techniques;
import org.queuecheck.model.text.Names;
import org.queuecheck.numeric.simulation.Simulator;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.numeric.solver.raqfm.Approximations;

/** What the techniques of the methods declare, as rows of text for {@code list} and for the manual. */
public final class Declarations {
    public static final Map<String, Techniques<?>> METHODS = ImmutableMap.of(
            "analytic", Analytic.TECHNIQUES,
            "numeric", Solver.TECHNIQUES,
            "approximation", Approximations.TECHNIQUES,
            "simulation", Simulator.TECHNIQUES);

    private Declarations() {}

    /** The methods that have a technique with such a coverage. */
    static String methods(Predicate<Coverage> wanted) {
        return METHODS.entrySet().stream()
                .filter(method -> method.getValue().all().stream()
                        .map(Technique::coverage)
                        .anyMatch(wanted))
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(", "));
    }

    /** Metrics that one technique declares apart, but alike, share a row. */
    static Stream<Map<String, String>> rows() {
        Map<Map<String, String>, Set<Metric>> metrics = new LinkedHashMap<>();
        METHODS.forEach((method, techniques) -> techniques
                .all()
                .forEach(technique -> metrics.computeIfAbsent(
                                row(method, technique), row -> EnumSet.noneOf(Metric.class))
                        .addAll(technique.coverage().metrics())));
        return metrics.entrySet().stream().map(entry -> {
            Map<String, String> row = new LinkedHashMap<>(entry.getKey());
            row.put("metrics", names(entry.getValue()));
            return row;
        });
    }

    private static Map<String, String> row(String method, Technique<?> technique) {
        Coverage coverage = technique.coverage();

        Stream<String> limits = Stream.concat(
                coverage.required().stream().map(Feature::phrase),
                coverage.conditions().stream().map(condition -> "if " + condition.phrase()));
        return ImmutableMap.of(
                "method",
                method,
                "technique",
                technique.name(),
                "metrics",
                "",
                "policies",
                policies(coverage.policies()),
                "also",
                names(Sets.difference(coverage.features(), coverage.required())),
                "only",
                limits.collect(Collectors.joining("; ")));
    }

    public static String policies(Set<Policy.Kind> covered) {
        Set<Policy.Kind> others = Sets.complementOf(covered, Policy.Kind.class);
        if (others.isEmpty()) {
            return "all";
        }
        return covered.size() <= others.size() ? names(covered) : "all but " + names(others);
    }

    private static String names(Set<? extends Enum<?>> constants) {
        return constants.stream().map(Names::of).collect(Collectors.joining(", "));
    }
}
