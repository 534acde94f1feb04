package org.queuecheck.reports.regression;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.reports.notation.Markup;

/** The regressions of a run against a baseline: worse verdicts, entries that vanished, and values that moved. Other changes are only reported. */
public final class BaselineComparison {
    private static final Set<String> IMPROVEMENTS =
            Set.of("holds to proved", "undecided to holds", "undecided to proved");

    private final Map<String, List<String>> changes = new LinkedHashMap<>();
    private final List<String> harmless = new ArrayList<>();
    private int entries;
    private int values;
    private int withoutBounds;
    private int leftOut;
    private final int added;

    BaselineComparison(
            List<BaselineEntry> before, List<BaselineEntry> after, BiPredicate<String, @Nullable String> selected) {
        Map<String, BaselineEntry> byName = new HashMap<>();
        after.forEach(entry -> byName.put(entry.name(), entry));
        double threshold = BaselineValue.threshold(
                before.stream().flatMap(entry -> entry.values().stream()).count());
        for (BaselineEntry old : before) {
            BaselineEntry now = byName.get(old.name());
            if (now != null) {
                entries++;
                compareVerdicts(old, now);
                compareValues(old, now, threshold);
                compareEvidence(old, now);
            } else if (selected.test(old.id(), old.paper())) {
                note(old, "vanished");
            } else {
                leftOut++;
            }
        }
        before.forEach(entry -> byName.remove(entry.name()));
        added = byName.size();
    }

    private void compareVerdicts(BaselineEntry old, BaselineEntry now) {
        old.verdicts().forEach((subject, verdict) -> {
            String current = now.verdicts().get(subject);
            if (subject.isEmpty() && IMPROVEMENTS.contains(verdict + " to " + current)) {
                harmless.add(old.name() + ": the verdict rose from " + verdict + " to " + current);
            } else if (!verdict.equals(current)) {
                note(
                        old,
                        (subject.isEmpty() ? "the verdict" : subject)
                                + (current == null ? " vanished" : " changed from " + verdict + " to " + current));
            }
        });
    }

    private void compareEvidence(BaselineEntry old, BaselineEntry now) {
        List<String> differences = new ArrayList<>();
        if (!old.methods().equals(now.methods())) {
            differences.add("the methods went from " + inWords(old.methods()) + " to " + inWords(now.methods()));
        }
        if (!old.hasFixedCells()
                && (old.instances() != now.instances() || !old.subjects().equals(now.subjects()))) {
            differences.add("other instances were tried");
        }
        if (!differences.isEmpty()) {
            harmless.add(old.name() + ": " + String.join("; ", differences));
        }
    }

    private static String inWords(Set<String> methods) {
        return methods.isEmpty() ? "none" : String.join(" and ", methods);
    }

    private void compareValues(BaselineEntry old, BaselineEntry now, double threshold) {
        Map<String, List<BaselineValue>> bySubject =
                now.values().stream().collect(Collectors.groupingBy(BaselineValue::subject));
        for (BaselineValue value : old.values()) {
            List<BaselineValue> candidates = bySubject.getOrDefault(value.subject(), List.of());
            Optional<BaselineValue> match = candidates.stream()
                    .filter(each -> each.method().equals(value.method()))
                    .findFirst()
                    .or(() -> candidates.stream().min(Comparator.comparing(each -> each.value() == null)));
            if (match.isEmpty() && old.hasFixedCells()) {
                note(old, "a cell vanished: " + value.subject());
            }
            match.ifPresent(current -> {
                BaselineValue.Change change =
                        candidates.contains(value) ? BaselineValue.Change.NONE : value.changeTo(current, threshold);
                values += change == BaselineValue.Change.UNKNOWN ? 0 : 1;
                withoutBounds += change == BaselineValue.Change.UNKNOWN ? 1 : 0;
                if (change == BaselineValue.Change.MOVED) {
                    note(
                            old,
                            "moved from " + value.shown() + " to " + current.shown() + " (" + current.method() + "): "
                                    + value.subject());
                }
            });
        }
    }

    private void note(BaselineEntry entry, String change) {
        changes.computeIfAbsent(entry.name(), key -> new ArrayList<>()).add(change);
    }

    public boolean hasRegression() {
        return !changes.isEmpty();
    }

    /** By the kind and id of the entry that changed. */
    Map<String, List<String>> changes() {
        return changes;
    }

    /** The changes that are no regression. */
    List<String> harmless() {
        return harmless;
    }

    public String text() {
        List<String> lines = changes.entrySet().stream()
                .flatMap(entry ->
                        entry.getValue().stream().map(change -> "REGRESSION " + entry.getKey() + ": " + change))
                .toList();
        String summary = "Baseline: " + count(lines.size(), "regression", "regressions") + "; compared "
                + count(entries, "entry", "entries") + " and " + count(values, "value", "values")
                + (harmless.isEmpty() ? "" : "; " + count(harmless.size(), "harmless change", "harmless changes"))
                + (added == 0 ? "" : "; " + added + " new")
                + (leftOut == 0 ? "" : "; " + leftOut + " not selected")
                + (withoutBounds == 0
                        ? ""
                        : "; " + count(withoutBounds, "simulated value has", "simulated values have")
                                + " no interval to compare by")
                + ".";
        return Stream.of(harmless.stream().map(change -> "changed " + change), lines.stream(), Stream.of(summary))
                .flatMap(Function.identity())
                .map(line -> Markup.oneLine(line) + "\n")
                .collect(Collectors.joining());
    }

    private static String count(int count, String one, String several) {
        return count + " " + (count == 1 ? one : several);
    }
}
