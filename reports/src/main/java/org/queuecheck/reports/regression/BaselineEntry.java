package org.queuecheck.reports.regression;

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
import org.queuecheck.reports.notation.Decimals;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.solve.Methods;

/**
 * A claim, classification, table or figure in a {@code results.json}.
 *
 * @param paper null if it came from a user's file
 * @param verdicts by what they are about: the claim itself, as an empty text, or a policy in a classification
 * @param methods all that the verdict or the values rest on
 * @param instances how many a claim was tried on
 */
record BaselineEntry(
        String kind,
        String id,
        @Nullable String paper,
        Map<String, String> verdicts,
        List<BaselineValue> values,
        Set<String> methods,
        int instances) {
    private static final List<String> KINDS = List.of("claim", "classification", "table", "figure");

    /** The keys of a row that tell of the answer. All others make up the question. */
    private static final Set<String> ANSWER =
            Set.of("method", "value", "error", "confidence", "jobs", "note", "lower", "upper");

    static List<BaselineEntry> allIn(JsonNode document) {
        String seed = document.path("seed").asText();
        List<BaselineEntry> entries = new ArrayList<>();
        for (String kind : KINDS) {
            JsonNode list = document.path(kind + "s");
            for (int i = 0; i < list.size(); i++) {
                JsonNode node = list.path(i);
                entries.add(BadInputException.at(kind + " " + (i + 1), () -> read(kind, node, seed)));
            }
        }
        return entries;
    }

    private static BaselineEntry read(String kind, JsonNode node, String seed) {
        String id = text(node, "id");
        Map<String, String> verdicts = new LinkedHashMap<>();
        List<BaselineValue> values = new ArrayList<>();
        if (kind.equals("claim")) {
            verdicts.put("", Names.of(Names.parse("verdict", text(node, "verdict"), Verdict.class)));
            sides(node.path("counterexample"), seed, values);
        } else if (kind.equals("classification")) {
            for (JsonNode entry : node.path("entries")) {
                String policy = text(entry, "policy");
                verdicts.put(policy, text(entry, "class"));
                for (JsonNode witness : entry.findParents("max_slowdown")) {
                    values.add(new BaselineValue(
                            "max-slowdown, policy " + policy + ", "
                                    + describe(witness, Set.of("worst_size", "max_slowdown")),
                            "numeric",
                            number(witness, "max_slowdown"),
                            null,
                            0,
                            null,
                            false));
                }
            }
        }
        rows(node, seed, values);
        Set<String> methods = new TreeSet<>();
        node.path("methods").forEach(method -> methods.add(method.asText()));
        values.stream().filter(value -> value.value() != null).forEach(value -> methods.add(value.method()));
        return new BaselineEntry(
                kind,
                id,
                node.path("paper").textValue(),
                verdicts,
                values,
                methods,
                node.path("instances").asInt());
    }

    /** Finds the rows in the form that {@code solve} writes, wherever they are. */
    private static void rows(JsonNode node, String seed, List<BaselineValue> found) {
        if (!node.has("metric") || !node.has("value")) {
            node.forEach(part -> rows(part, seed, found));
            return;
        }
        String method = node.path("method").asText();
        double confidence = Objects.requireNonNullElse(number(node, "confidence"), 0.95);
        if (!(confidence > 0 && confidence < 1)) {
            throw new BadInputException("'confidence' is " + confidence + " but must be between 0 and 1");
        }
        found.add(new BaselineValue(
                describe(node, ANSWER),
                method,
                number(node, "value"),
                error(node, "error"),
                confidence,
                method.equals("simulation") ? seed + " " + node.path("jobs").asText() : null,
                node.hasNonNull("note")));
    }

    private static void sides(JsonNode counterexample, String seed, List<BaselineValue> found) {
        String where = describe(counterexample, Set.of("sides", "command", "solve"));
        Set<String> methods = new HashSet<>();
        for (JsonNode sides : counterexample.path("sides")) {
            String method = sides.path("method").asText();
            // The length of a side's simulation is not recorded, so no two count as the same run.
            String run = method.equals("simulation") ? seed + " " + sides : null;
            for (String side : methods.add(method) ? List.of("left", "right") : List.<String>of()) {
                found.add(new BaselineValue(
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
                            : value.valueStream().map(BaselineEntry::describe).collect(Collectors.joining("; ")))
                    + ")";
        }
        return value.isNumber() ? Decimals.plain(value.doubleValue(), 15) : value.asText();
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

    /** A table has the same cells on every run, but a claim's values are at instances that the seed chooses. */
    boolean hasFixedCells() {
        return kind.equals("table") || kind.equals("figure");
    }

    Set<String> subjects() {
        return values.stream().map(BaselineValue::subject).collect(Collectors.toSet());
    }

    String name() {
        return kind + " " + id;
    }
}
