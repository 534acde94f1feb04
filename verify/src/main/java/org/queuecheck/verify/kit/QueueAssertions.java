package org.queuecheck.verify.kit;

import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;

/** The way in to the assertions. It can be imported statically beside AssertJ's own {@code assertThat}. */
public final class QueueAssertions {
    private QueueAssertions() {}

    public static QueueAssert assertThat(Queue queue) {
        return new QueueAssert(queue);
    }

    /** For a metric of one class, or any other question. */
    public static MetricAssert assertThat(Question question) {
        return new MetricAssert(question);
    }

    public static TraceAssert assertThat(Trace trace) {
        return new TraceAssert(trace);
    }
}
