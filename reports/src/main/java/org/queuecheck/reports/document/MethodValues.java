package org.queuecheck.reports.document;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.MetricAt;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.reports.Shown;
import org.queuecheck.reports.notation.Decimals;
import org.queuecheck.reports.notation.Labels;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.table.Notes;
import org.queuecheck.reports.table.Numeral;
import org.queuecheck.reports.table.Row;
import org.queuecheck.reports.table.Sheet;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.grid.Setting;
import org.queuecheck.verify.option.QueueOption;

/** Each method's value of a claim's metrics, side by side. */
final class MethodValues {
    private static final int DIGITS = 8;

    private MethodValues() {}

    /** For each queue on which the methods were compared, each one's value and error. */
    static List<Block> of(Finding finding) {
        Map<Phrase, List<Row>> byQueue = finding.crossChecks().stream()
                .flatMap(Row::of)
                .collect(Collectors.groupingBy(MethodValues::traffic, LinkedHashMap::new, Collectors.toList()));
        List<Block> blocks = new ArrayList<>();
        byQueue.forEach(
                (traffic, rows) -> blocks.addAll(List.of(new Block.Text(traffic), new Block.Table(values(rows)))));
        return blocks;
    }

    private static Phrase traffic(Row row) {
        Queue queue = row.question().queue();
        List<String> parts = new ArrayList<>();
        boolean byClass = queue.statedClasses().isPresent();
        parts.add(byClass ? "Classes " + row.size().replace(";", " and ") : "Sizes " + row.size());
        if (queue.statedLoad().isPresent()) {
            row.cell().at(Setting.LOAD).ifPresent(load -> parts.add("load " + load));
        }
        QueueOption.allIn(queue).forEach((option, value) -> parts.add(option.phrase(value.toString())));
        return Phrase.words(String.join(", ", parts) + ":");
    }

    private static Sheet values(List<Row> rows) {
        Notes notes = new Notes();
        List<String> methods =
                rows.stream().map(Row::method).distinct().sorted().toList();
        Map<Question, Map<String, Answer>> answers = new LinkedHashMap<>();
        rows.forEach(row -> answers.computeIfAbsent(row.question(), key -> new HashMap<>())
                .putIfAbsent(row.method(), row.answer()));
        List<Sheet.Line> lines = new ArrayList<>();
        answers.forEach((question, byMethod) -> {
            List<Numeral> values = new ArrayList<>();
            methods.forEach(method -> values.addAll(withError(byMethod.get(method), notes)));
            lines.add(new Sheet.Line(List.of(quantity(question)), values));
        });
        List<List<Phrase>> columns = Lists.cartesianProduct(
                Lists.transform(methods, Phrase::words), List.of(Phrase.words("value"), Phrase.words("error")));
        return new Sheet(Phrase.EMPTY, List.of(Phrase.EMPTY), columns, lines, notes.list());
    }

    private static List<Numeral> withError(@Nullable Answer answer, Notes notes) {
        if (answer == null) {
            return List.of(Numeral.MISSING, Numeral.MISSING);
        }
        Double value = Shown.of(answer).value();
        Double error = Shown.of(answer).error();
        Numeral shown =
                value == null || error == null ? Numeral.of(answer, DIGITS) : Numeral.beside(value, error, DIGITS);
        return List.of(notes.mark(shown, answer), error == null ? Numeral.MISSING : Numeral.error(error));
    }

    private static Phrase quantity(Question question) {
        BigFraction x = question.x();
        return Phrase.join(
                ", ",
                Labels.shortMetric(new MetricAt(question.metric(), question.at()), x != null),
                Labels.policy(question.queue().policy().toString()),
                x == null
                        ? Phrase.EMPTY
                        : Phrase.symbols("x = " + Labels.number(Decimals.plain(Rationals.toDouble(x), DIGITS))),
                Phrase.words(question.jobClass() == null ? "" : "class " + question.jobClass()));
    }
}
