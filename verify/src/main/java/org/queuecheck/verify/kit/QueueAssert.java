package org.queuecheck.verify.kit;

import org.assertj.core.api.AbstractAssert;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;

/** Chooses the metric of a queue that is to be compared. */
public final class QueueAssert extends AbstractAssert<QueueAssert, Queue> {
    QueueAssert(Queue queue) {
        super(queue, QueueAssert.class);
    }

    public MetricAssert has(Metric metric) {
        isNotNull();
        return about(Question.of(actual, metric));
    }

    /** The metric for jobs of size x. */
    public MetricAssert has(Metric metric, double x) {
        isNotNull();
        return about(Question.of(actual, metric, x));
    }

    private MetricAssert about(Question question) {
        MetricAssert next = new MetricAssert(question);
        return info.hasDescription() ? next.describedAs(info.description()) : next;
    }
}
