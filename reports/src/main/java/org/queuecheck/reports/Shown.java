package org.queuecheck.reports;

import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;

/**
 * An answer in the parts that every format shows.
 *
 * @param value null if there is none
 * @param error null if it is withheld or not known
 * @param lower of an approximation, if it has one; likewise {@code upper}
 */
public record Shown(
        @Nullable Double value,
        @Nullable Double error,
        @Nullable Long jobs,
        @Nullable Double confidence,
        @Nullable String note,
        @Nullable Double lower,
        @Nullable Double upper) {

    public static Shown of(Answer answer) {
        if (answer instanceof Answer.Bounded bounded) {
            return new Shown(bounded.value(), bounded.error(), null, null, null, null, null);
        }
        if (answer instanceof Answer.Estimate run) {
            return new Shown(run.value(), run.halfWidth(), run.jobs(), run.confidence(), run.caution(), null, null);
        }
        if (answer instanceof Answer.Sample sample) {
            return new Shown(sample.value(), null, sample.jobs(), null, sample.reason(), null, null);
        }
        if (answer instanceof Answer.Approximation near) {
            return new Shown(near.value(), null, null, null, near.reason(), near.lower(), near.upper());
        }
        return new Shown(null, null, null, null, ((Answer.Unavailable) answer).reason(), null, null);
    }
}
