package org.queuecheck.joblog.read;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.queuecheck.model.log.Unit;

/** The words of a column's name, and the unit that they declare. */
final class ColumnNames {
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private ColumnNames() {}

    static List<String> words(String name) {
        return WORD_BREAK
                .splitAsStream(Normalizer.normalize(name, Normalizer.Form.NFC))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Whether two names differ only in case, spacing and punctuation. */
    static boolean areAlike(String a, String b) {
        String letters = String.join("", words(a));
        return !letters.isEmpty() && letters.equals(String.join("", words(b)));
    }

    /** The unit that a name such as {@code duration_ms} or {@code Run time (s)} ends with. */
    static Optional<Unit> unit(String name) {
        List<String> words = words(name);
        return words.isEmpty() ? Optional.empty() : Unit.spelt(words.get(words.size() - 1));
    }
}
