package org.queuecheck.reports;

import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;

/**
 * One method's answer in one cell of {@code solve}.
 *
 * @param policy as the user typed it
 * @param size as the user typed it; for several classes, their options joined by semicolons
 * @param hasLoad false if the user gave none, as a critical load allows
 */
public record Row(String policy, String size, boolean hasLoad, Question question, String method, Answer answer) {
    /** Null if there is none. */
    @Nullable
    BigFraction load() {
        return hasLoad
                ? question.queue()
                        .statedLoad()
                        .orElseGet(() -> Rationals.round(question.queue().load(), 15))
                : null;
    }
}
