package org.queuecheck.verify.baseline;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.solve.Methods;

/** Reads the entries of a {@code results.json}. Keys that it does not know are passed over. */
final class EntryReader {
    /** The keys of a row that tell of the answer. All others make up the question. */
    private static final Set<String> ANSWER =
            Set.of("method", "value", "error", "confidence", "jobs", "note", "lower", "upper");

    private EntryReader() {}

    static List<StoredEntry> allIn(JsonNode document) {
        String seed = document.path("seed").asText();
        List<StoredEntry> entries = new ArrayList<>();
        for (EntryKind kind : EntryKind.values()) {
            JsonNode list = document.path(Names.of(kind) + "s");
            for (int i = 0; i < list.size(); i++) {
                JsonNode node = list.path(i);
                entries.add(BadInputException.at(Names.of(kind) + " " + (i + 1), () -> read(kind, node, seed)));
            }
        }
        return entries;
    }

    private static StoredEntry read(EntryKind kind, JsonNode node, String seed) {
        String id = text(node, "id");
        Verdict verdict = null;
        Map<String, String> classes = new LinkedHashMap<>();
        List<StoredValue> values = new ArrayList<>();
        if (kind == EntryKind.CLAIM) {
            verdict = Names.parse("verdict", text(node, "verdict"), Verdict.class);
            sides(node.path("counterexample"), seed, values);
        } else if (kind == EntryKind.CLASSIFICATION) {
            for (JsonNode entry : node.path("entries")) {
                String policy = text(entry, "policy");
                classes.put(policy, text(entry, "class"));
                entry.findParents("max_slowdown").forEach(witness -> values.add(slowdown(policy, witness)));
            }
        }
        rows(node, seed, values);
        Set<String> methods = new TreeSet<>();
        node.path("methods").forEach(method -> methods.add(method.asText()));
        values.stream().filter(value -> value.value() != null).forEach(value -> methods.add(value.method()));
        String paper = node.path("paper").textValue();
        return new StoredEntry(
                kind,
                id,
                paper,
                verdict,
                classes,
                values,
                methods,
                node.path("instances").asInt());
    }

    private static StoredValue slowdown(String policy, JsonNode witness) {
        String subject =
                "max-slowdown, policy " + policy + ", " + describe(witness, Set.of("worst_size", "max_slowdown"));
        return new StoredValue(subject, "numeric", number(witness, "max_slowdown"), null, 0, null, false);
    }

    /** Finds the rows in the form that {@code solve} writes, wherever they are. */
    private static void rows(JsonNode node, String seed, List<StoredValue> found) {
        if (!node.has("metric") || !node.has("value")) {
            node.forEach(part -> rows(part, seed, found));
            return;
        }
        String method = node.path("method").asText();
        double confidence = Objects.requireNonNullElse(number(node, "confidence"), 0.95);
        if (!(confidence > 0 && confidence < 1)) {
            throw new BadInputException("'confidence' is " + confidence + " but must be between 0 and 1");
        }
        found.add(new StoredValue(
                describe(node, ANSWER),
                method,
                number(node, "value"),
                error(node, "error"),
                confidence,
                method.equals("simulation") ? seed + " " + node.path("jobs").asText() : null,
                node.hasNonNull("note")));
    }

    private static void sides(JsonNode counterexample, String seed, List<StoredValue> found) {
        String where = describe(counterexample, Set.of("sides", "command", "solve"));
        Set<String> methods = new HashSet<>();
        for (JsonNode sides : counterexample.path("sides")) {
            String method = sides.path("method").asText();
            // The length of a side's simulation is not recorded, so no two count as the same run.
            String run = method.equals("simulation") ? seed + " " + sides : null;
            for (String side : methods.add(method) ? List.of("left", "right") : List.<String>of()) {
                found.add(new StoredValue(
                        side + " side, " + where,
                        method,
                        number(sides, side),
                        error(sides, side + "_error"),
                        Methods.CONFIDENCE,
                        run,
                        false));
            }
        }
    }

    /** In a fixed order and form, so that a file which another tool has rewritten still matches. */
    private static String describe(JsonNode node, Set<String> ignored) {
        return node.properties().stream()
                .filter(field ->
                        !ignored.contains(field.getKey()) && !field.getValue().isNull())
                .sorted(Map.Entry.comparingByKey())
                .map(field -> field.getKey() + " " + describe(field.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static String describe(JsonNode value) {
        if (value.isContainerNode()) {
            return "("
                    + (value.isObject()
                            ? describe(value, Set.of())
                            : value.valueStream().map(EntryReader::describe).collect(Collectors.joining("; ")))
                    + ")";
        }
        return value.isNumber() && Double.isFinite(value.doubleValue())
                ? Rationals.format(Rationals.round(value.doubleValue(), 15))
                : value.asText();
    }

    private static String text(JsonNode node, String key) {
        if (!node.path(key).isTextual()) {
            throw new BadInputException("'" + key + "' is missing or not text");
        }
        return node.path(key).asText();
    }

    private static @Nullable Double error(JsonNode node, String key) {
        Double error = number(node, key);
        if (error != null && !(error >= 0 && error < Double.POSITIVE_INFINITY)) {
            throw new BadInputException("'" + key + "' is " + error + " but must be finite and not negative");
        }
        return error;
    }

    private static @Nullable Double number(JsonNode node, String key) {
        JsonNode number = node.path(key);
        if (number.isNumber()) {
            return number.doubleValue();
        }
        if (number.asText().matches("-?inf")) {
            return number.asText().equals("inf") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        if (node.hasNonNull(key)) {
            throw new BadInputException(
                    "'" + key + "' is " + Names.quote(number.toString()) + " but must be a number, \"inf\" or null");
        }
        return null;
    }
}
