package org.queuecheck.numeric.simulation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.queuecheck.model.Answer;

/** When a run has reached the precision that was asked for. A precision of 0 is never reached. */
record StoppingRule(double precision) {
    // The jobs after which a run stops though its interval has a caution, has no interval, or has too few groups.
    private static final long MOST_JOBS_WITH_CAUTION = 20_000_000;
    private static final long MOST_JOBS_WITHOUT_INTERVAL = 2_000_000;
    private static final long MOST_JOBS_WITHOUT_GROUPS = 200_000_000;

    /** A precision is judged on a run's first question. */
    boolean isMet(Run run, IntFunction<Answer> answers) {
        if (precision == 0) {
            return false;
        }
        if (run.hasEnoughGroups(0) && answers.apply(0) instanceof Answer.Estimate estimate) {
            return !fallsShort(estimate, run, 0)
                    && (estimate.caution() == null || run.jobs() >= MOST_JOBS_WITH_CAUTION);
        }
        return run.jobs() >= (run.hasEnoughGroups(0) ? MOST_JOBS_WITHOUT_INTERVAL : MOST_JOBS_WITHOUT_GROUPS);
    }

    private boolean fallsShort(Answer.Estimate estimate, Run run, int index) {
        return precision > 0 && estimate.halfWidth() > precision * run.magnitude(index, estimate.value());
    }

    /** The first so many answers of a run, each with a caution if it falls short. */
    List<Answer> annotate(Run run, int count, IntFunction<Answer> answers) {
        return IntStream.range(0, count)
                .mapToObj(index -> withShortfall(answers.apply(index), run, index))
                .toList();
    }

    private Answer withShortfall(Answer answer, Run run, int index) {
        if (!(answer instanceof Answer.Estimate estimate) || !fallsShort(estimate, run, index)) {
            return answer;
        }
        return new Answer.Estimate(
                estimate.value(),
                estimate.halfWidth(),
                estimate.confidence(),
                estimate.jobs(),
                "the precision asked for was not reached in " + estimate.jobs() + " jobs"
                        + (estimate.caution() == null ? "" : "; " + estimate.caution()));
    }
}
