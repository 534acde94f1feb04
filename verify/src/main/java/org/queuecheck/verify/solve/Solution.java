package org.queuecheck.verify.solve;

import java.util.List;
import java.util.Optional;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Question;

/**
 * The answers of one or more methods to a question.
 *
 * @param disagreement how they contradict each other, if they do
 */
public record Solution(Question question, List<ByMethod> answers, Optional<String> disagreement) {
    public record ByMethod(String method, Answer answer) {}

    public boolean hasValue() {
        return answers.stream().anyMatch(each -> !(each.answer instanceof Answer.Unavailable));
    }
}
