package org.queuecheck.verify.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.Metric;
import org.queuecheck.model.MetricAt;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.option.Key;
import org.queuecheck.verify.option.QueueOption;

/** Command lines that reproduce a result. */
public final class Commands {
    private Commands() {}

    /** One command for questions that share their traffic and their x. It may compute further combinations. */
    public static String solve(List<Question> questions) {
        Queue queue = questions.get(0).queue();
        String policies = join(questions.stream().map(Question::queue).map(Queue::policy));
        List<String> words = new ArrayList<>(List.of("queuecheck", "solve", "--policy", policies));
        if (queue.statedLoad().isPresent()) {
            String load = Rationals.format(queue.statedLoad().orElseThrow());
            words.addAll(List.of("--size", queue.sizes().toString(), "--load", load));
        } else {
            queue.statedClasses().orElseThrow().forEach(each -> words.addAll(List.of("--class", each.toString())));
        }
        QueueOption.allIn(queue).forEach((option, value) -> words.addAll(words(option, value.toString())));
        words.addAll(metricsAndPoints(questions));
        BigFraction x = questions.get(0).x();
        if (x != null) {
            words.addAll(List.of("--x", Rationals.format(x)));
        }
        return line(words);
    }

    /** Beside a tail or a transform, whose points may be no probabilities, a quantile is named by its percentile. */
    private static List<String> metricsAndPoints(List<Question> questions) {
        Predicate<Question> isQuantile = question -> question.metric().point() == Metric.Point.PROBABILITY;
        Predicate<Question> byPercentile = isQuantile.and(
                unused -> questions.stream().anyMatch(other -> other.at() != null && !isQuantile.test(other)));
        String metrics = join(questions.stream()
                .map(question -> new MetricAt(question.metric(), byPercentile.test(question) ? question.at() : null)));
        String points = join(questions.stream()
                .filter(byPercentile.negate())
                .flatMap(question -> Stream.ofNullable(question.at()))
                .map(Rationals::format));
        return points.isEmpty() ? List.of("--metric", metrics) : List.of("--metric", metrics, "--at", points);
    }

    /** The words that give an option this value. */
    public static List<String> words(Key key, String value) {
        if (key.isFlag() && value.equals("true")) {
            return List.of(key.option());
        }
        return value.startsWith("-") ? List.of(key.option() + "=" + value) : List.of(key.option(), value);
    }

    /** The words as a POSIX shell reads them. */
    public static String line(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w./,:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    private static String join(Stream<?> items) {
        return items.map(Object::toString).distinct().collect(Collectors.joining(","));
    }
}
