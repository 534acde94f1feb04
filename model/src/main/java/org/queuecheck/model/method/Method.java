package org.queuecheck.model.method;

import org.queuecheck.model.Answer;
import org.queuecheck.model.Question;

/** One independent way to answer questions. Implementations are safe to call from many threads. */
public interface Method {
    /** The name that users choose the method by. */
    String name();

    /** Answers the question, or says why not. */
    Answer answer(Question question);
}
