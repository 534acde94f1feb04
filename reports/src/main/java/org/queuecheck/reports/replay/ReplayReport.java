package org.queuecheck.reports.replay;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.log.LogForm;
import org.queuecheck.reports.Json;
import org.queuecheck.reports.Shown;
import org.queuecheck.reports.table.Csv;
import org.queuecheck.verify.replay.LogSummary;
import org.queuecheck.verify.replay.Outcome;
import org.queuecheck.verify.replay.Replayed;

/**
 * The result of {@code replay}.
 *
 * @param policies as the user typed them, in the replay's order
 */
public record ReplayReport(Replayed replayed, List<String> policies) {
    public enum Form {
        TEXT,
        JSON,
        CSV,
        MARKDOWN,
        LATEX
    }

    /** A log is not a size law, and its name must not make the rows of equal logs differ. */
    private static final String SIZE = "log";

    private static final String METHOD = "replay";

    public String write(Form form) {
        ReplayTables tables = new ReplayTables(this);
        return switch (form) {
            case JSON -> json();
            case CSV -> csv();
            case TEXT -> tables.text();
            case MARKDOWN -> tables.markdown();
            case LATEX -> tables.latex();
        };
    }

    /** The name of the policy of the outcome at this place. */
    String policy(int outcome) {
        return policies.get(outcome % policies.size());
    }

    private String csv() {
        List<List<String>> records = new ArrayList<>();
        records.add(List.of(
                "policy",
                "size",
                "load",
                "metric",
                "x",
                "class",
                "method",
                "value",
                "error",
                "confidence",
                "jobs",
                "note"));
        for (int i = 0; i < replayed.outcomes().size(); i++) {
            Outcome outcome = replayed.outcomes().get(i);
            for (Map.Entry<Metric, Answer> figure : outcome.figures().entrySet()) {
                Shown shown = Shown.of(figure.getValue());
                records.add(List.of(
                        policy(i),
                        SIZE,
                        ReplayJobFile.number(outcome.load()),
                        figure.getKey().toString(),
                        "",
                        "",
                        METHOD,
                        number(shown.value()),
                        number(shown.error()),
                        "",
                        Long.toString(replayed.log().jobs()),
                        Objects.toString(shown.note(), "")));
            }
        }
        return Csv.write(records);
    }

    private static String number(@Nullable Double value) {
        return value == null ? "" : ReplayJobFile.number(value);
    }

    private String json() {
        ObjectNode document = Json.document();
        ArrayNode results = document.putArray("results");
        ArrayNode bands = document.putArray("bands");
        for (int i = 0; i < replayed.outcomes().size(); i++) {
            Outcome outcome = replayed.outcomes().get(i);
            for (Map.Entry<Metric, Answer> figure : outcome.figures().entrySet()) {
                Shown shown = Shown.of(figure.getValue());
                ObjectNode row = results.addObject().put("policy", policy(i)).put("size", SIZE);
                Json.putNumber(row, "load", outcome.load());
                row.put("metric", figure.getKey().toString())
                        .putNull("x")
                        .putNull("class")
                        .put("speed", outcome.speed())
                        .put("method", METHOD);
                Json.putNumber(row, "value", shown.value());
                Json.putNumber(row, "error", shown.error());
                row.put("jobs", replayed.log().jobs());
                Optional.ofNullable(shown.note()).ifPresent(note -> row.put("note", note));
            }
            for (Outcome.Band band : outcome.bands()) {
                ObjectNode row = bands.addObject().put("policy", policy(i));
                Json.putNumber(row, "load", outcome.load());
                row.put("min_size", band.least())
                        .put("max_size", band.largest())
                        .put("jobs", band.jobs())
                        .put("mean_response", band.meanResponse())
                        .put("mean_slowdown", band.meanSlowdown());
            }
        }
        describe(document.putObject("log"), replayed.log());
        replayed.warnings().forEach(document.putArray("warnings")::add);
        return Json.write(document);
    }

    private static void describe(ObjectNode node, LogSummary log) {
        LogForm form = log.form();
        node.put("file", form.name())
                .put("layout", form.format())
                .put("arrival_column", form.arrivalColumn())
                .put("size_column", form.sizeColumn())
                .put(
                        "time_unit",
                        form.timeUnit() == null ? null : form.timeUnit().toString())
                .put(
                        "size_unit",
                        form.sizeUnit() == null ? null : form.sizeUnit().toString())
                .put("jobs", log.jobs())
                .put("skipped_unknown_size", form.unknownSizes().rows())
                .put("skipped_zero_size", form.zeroSizes().rows())
                .put("title_lines", form.titleLines())
                .put("out_of_order", log.outOfOrder())
                .put("ties", log.ties())
                .put("span", log.span());
        Json.putNumber(node, "load", log.load());
        node.put("mean_size", log.meanSize())
                .put("size_scv", log.sizeScv())
                .put("min_size", log.leastSize())
                .put("max_size", log.largestSize())
                .put("gap_scv", log.gapScv())
                .put("dispersion", log.dispersion());
    }
}
