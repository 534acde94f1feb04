package org.queuecheck.reports;

import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;

/**
 * An answer in the parts that every format shows.
 *
 * @param value null if there is none
 * @param error null if it is withheld
 */
record Shown(
        @Nullable Double value,
        @Nullable Double error,
        @Nullable Long jobs,
        @Nullable Double confidence,
        @Nullable String note) {
    static Shown of(Answer answer) {
        if (answer instanceof Answer.Bounded bounded) {
            return new Shown(bounded.value(), bounded.error(), null, null, null);
        }
        if (answer instanceof Answer.Estimate estimate) {
            return new Shown(
                    estimate.value(), estimate.halfWidth(), estimate.jobs(), estimate.confidence(), estimate.caution());
        }
        if (answer instanceof Answer.Sample sample) {
            return new Shown(sample.value(), null, sample.jobs(), null, sample.reason());
        }
        return new Shown(null, null, null, null, ((Answer.Unavailable) answer).reason());
    }
}
