package org.queuecheck.verify.kit;

import org.queuecheck.model.Policy;
import org.queuecheck.model.Queue;

/** A queue, and a size that one of its jobs can have. */
public record TaggedJob(Queue queue, double size) {
    public TaggedJob under(Policy policy) {
        return new TaggedJob(queue.under(policy), size);
    }
}
