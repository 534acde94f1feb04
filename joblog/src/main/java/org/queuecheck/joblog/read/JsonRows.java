package org.queuecheck.joblog.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.text.Names;

/** JSON records, one after another or in one array. A nested key is named by its path, as in {@code timing.run}. */
final class JsonRows implements Rows {
    private static final int MOST_KEYS = 2000;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(50)
                    .maxStringLength(LogText.LONGEST_LINE)
                    .build())
            .build();

    private final JsonParser parser;
    private final Map<String, Integer> columns;
    private final boolean learns;
    private final long linesBefore;
    private @Nullable JsonToken ahead;
    private boolean started;

    /** @param columns each key's column; if empty, it is filled with the keys that are met */
    JsonRows(Reader text, Map<String, Integer> columns, long linesBefore) throws IOException {
        parser = JSON.createParser(text);
        this.columns = columns;
        learns = columns.isEmpty();
        this.linesBefore = linesBefore;
    }

    @Override
    public @Nullable LogRow next() throws IOException {
        long line = 0;
        try {
            JsonToken token = parser.nextToken();
            if (!started && token == JsonToken.START_ARRAY) {
                ahead = parser.nextToken();
                if (ahead != null && ahead.isStructStart()) {
                    token = ahead;
                    ahead = null;
                }
            }
            started = true;
            token = token == JsonToken.END_ARRAY ? parser.nextToken() : token;
            if (token == null) {
                return null;
            }
            line = linesBefore + parser.currentTokenLocation().getLineNr();
            if (!token.isStructStart()) {
                throw new BrokenLog(line, "expected a JSON object but found " + Names.quote(parser.getText()));
            }
            List<String> fields = new ArrayList<>(Collections.nCopies(columns.size(), ""));
            readMembers("", fields);
            // A record without any known key is not a blank row.
            fields.add("{}");
            return new LogRow(line, fields);
        } catch (JsonProcessingException e) {
            String reason = String.valueOf(e.getOriginalMessage()).replaceFirst("(?s)(: | \\(start marker).*", "");
            line = line > 0 ? line : linesBefore + parser.currentLocation().getLineNr();
            throw new BrokenLog(line, "the record is not valid JSON: " + Names.quote(reason));
        }
    }

    private void readMembers(String prefix, List<String> fields) throws IOException {
        JsonToken token = ahead == null ? parser.nextToken() : ahead;
        ahead = null;
        for (int place = 1; token != null && !token.isStructEnd(); token = parser.nextToken(), place++) {
            boolean named = token == JsonToken.FIELD_NAME;
            String key = named ? parser.currentName() : Integer.toString(place);
            String path = prefix.isEmpty() ? key : prefix + key;
            JsonToken value = named ? parser.nextToken() : token;
            if (learns
                    && value != JsonToken.START_OBJECT
                    && columns.size() < MOST_KEYS
                    && columns.putIfAbsent(path, columns.size()) == null) {
                fields.add("");
            }
            Integer column = columns.get(path);
            if (column != null) {
                fields.set(column, parser.getText());
            }
            if (value == JsonToken.START_OBJECT) {
                readMembers(path + ".", fields);
            } else {
                parser.skipChildren();
            }
        }
    }
}
