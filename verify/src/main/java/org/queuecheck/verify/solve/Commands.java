package org.queuecheck.verify.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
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
        words.addAll(List.of("--metric", join(questions.stream().map(Question::metric))));
        BigFraction x = questions.get(0).x();
        if (x != null) {
            words.addAll(List.of("--x", Rationals.format(x)));
        }
        return line(words);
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
