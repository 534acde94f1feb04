package org.queuecheck.reports;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.baseline.Baseline;

/** What the JSON documents share. Their bytes do not depend on the platform or the Java release. */
public final class Json {
    private Json() {}

    public static ObjectNode document() {
        return JsonNodeFactory.instance.objectNode().put("format", Baseline.FORMAT);
    }

    /** A document with one list of rows, each with these keys. */
    public static String listing(Map<String, List<Map<String, String>>> lists) {
        ObjectNode document = document();
        lists.forEach((name, rows) -> {
            ArrayNode array = document.putArray(name);
            rows.forEach(row -> row.forEach(array.addObject()::put));
        });
        return write(document);
    }

    /** JSON has no infinity, so it is written as text. */
    public static void putNumber(ObjectNode node, String key, @Nullable Double value) {
        if (value != null && value.isInfinite()) {
            node.put(key, value > 0 ? "inf" : "-inf");
        } else {
            node.put(key, value);
        }
    }

    public static void putFraction(ObjectNode node, String key, @Nullable BigFraction value) {
        node.put(key, value == null ? null : (Double) Rationals.toDouble(value));
    }

    public static String write(ObjectNode document) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter);
        JsonMapper mapper = JsonMapper.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build();
        try {
            return mapper.writer(printer).writeValueAsString(document) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
