package org.queuecheck.reports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;

/** The results of {@code solve}. */
public record SolveReport(List<Row> rows) {
    public String text() {
        TextTable table = new TextTable()
                .add("policy", "size", "load", "metric", "x", "class", "method", "value", "error", "note");
        for (Row row : rows) {
            Question question = row.question();
            Shown shown = Shown.of(row.answer());
            Double value = shown.value();
            Double error = shown.error();
            String run = shown.jobs() == null
                    ? null
                    : (shown.confidence() == null ? "" : Figures.percent(shown.confidence()) + " interval, ")
                            + shown.jobs() + " jobs";
            table.add(
                    row.policy(),
                    row.size(),
                    Optional.ofNullable(row.load()).map(Rationals::format).orElse(""),
                    question.metric().toString(),
                    question.x() == null ? "" : Rationals.format(question.x()),
                    question.jobClass() != null
                            ? question.jobClass().toString()
                            : question.queue().statedLoad().isEmpty() ? "all" : "",
                    row.method(),
                    value == null ? "-" : error == null ? Figures.plain(value, 4) : Figures.value(value, error),
                    error == null ? "-" : Figures.error(error),
                    Stream.of(run, shown.note()).filter(Objects::nonNull).collect(Collectors.joining("; ")));
        }
        return table.withoutEmptyColumns();
    }

    public String json() {
        ObjectNode document = Json.document();
        addTo(document.putArray("results"));
        return Json.write(document);
    }

    void addTo(ArrayNode results) {
        for (Row row : rows) {
            Question question = row.question();
            Shown shown = Shown.of(row.answer());
            ObjectNode node = results.addObject().put("policy", row.policy()).put("size", row.size());
            Json.putFraction(node, "load", row.load());
            node.put("metric", question.metric().toString());
            Json.putFraction(node, "x", question.x());
            node.put("class", question.jobClass()).put("method", row.method());
            Json.putNumber(node, "value", shown.value());
            Json.putNumber(node, "error", shown.error());
            Optional.ofNullable(shown.confidence()).ifPresent(confidence -> node.put("confidence", confidence));
            Optional.ofNullable(shown.jobs()).ifPresent(jobs -> node.put("jobs", jobs));
            Optional.ofNullable(shown.note()).ifPresent(note -> node.put("note", note));
        }
    }
}
