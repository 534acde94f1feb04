package org.queuecheck.numeric.solver.raqfm;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Method;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;

/**
 * RAQFM by the shortcuts of the literature: a two-moment fit of the sizes (Brosh, Levy and Avi-Itzhak), and merged
 * priority classes (Raz, Avi-Itzhak and Levy). Each solves another queue exactly, and its error is not known.
 */
public final class Approximations implements Method {
    private static final int MOST_STAGES = 100;

    private final Raqfm exact = new Raqfm(1e-6);

    @Override
    public String name() {
        return "approximation";
    }

    /** Whether the question is about preemptive priority among more classes than are usually solved exactly. */
    public static boolean hasManyClasses(Question question) {
        return question.queue().policy().equals(Policy.PRIORITY_PR)
                && question.queue().classSizes().size() > 3;
    }

    @Override
    public Answer answer(Question asked) {
        Question question = asked.atUnitSpeed();
        Queue queue = question.queue();
        Answer none = new Answer.Unavailable(
                "approximations are for raqfm-mean and raqfm-unfairness with Poisson arrivals: under fcfs, lcfs, ros"
                        + " and ros-pr with a finite variance, and under priority-pr with exponential classes");
        if (question.x() != null
                || (question.metric() != Metric.RAQFM_MEAN && question.metric() != Metric.RAQFM_UNFAIRNESS)
                || queue.arrivals().isPresent()
                || !queue.sizes().hasMoment(2)) {
            return none;
        }
        if (queue.policy().equals(Policy.PRIORITY_PR) && queue.classSizes().size() > 1) {
            return Raqfm.covers(queue) ? byMerging(question) : none;
        }
        Queue fitted = queue.statedClasses()
                .map(classes -> Queue.of(
                        classes.stream()
                                .map(each -> new JobClass(each.rate(), fit(each.size())))
                                .toList(),
                        queue.servers()))
                .orElseGet(
                        () -> Queue.mg1(fit(queue.sizes()), queue.statedLoad().orElseThrow())
                                .on(queue.servers()))
                .under(queue.policy());
        Answer answer = Raqfm.covers(fitted)
                ? exact.answer(new Question(fitted, question.metric(), null, question.jobClass()), null)
                : none;
        return answer instanceof Answer.Bounded value
                ? new Answer.Approximation(
                        value.value(),
                        null,
                        null,
                        "an approximation: the sizes are replaced by "
                                + fitted.classSizes().stream()
                                        .map(SizeLaw::toString)
                                        .collect(Collectors.joining(" and "))
                                + ", and a two-moment fit can be off by a factor of two")
                : answer;
    }

    /** Erlang with the nearest variability below 1, and Marie's Coxian law from there. */
    private static SizeLaw fit(SizeLaw law) {
        double mean = Rationals.toDouble(Rationals.round(law.mean(), 12));
        double scv = Rationals.toDouble(
                Rationals.round(law.moment(2) / (law.mean() * law.mean()), 10).subtract(1));
        return scv > 1
                ? Sizes.coxian(mean, Math.min(scv, 1e12))
                : Sizes.erlang((int) Math.round(1 / Math.max(scv, 1.0 / MOST_STAGES)), mean);
    }

    private Answer byMerging(Question question) {
        ToDoubleFunction<List<JobClass>> shortest = classes ->
                classes.stream().mapToDouble(each -> each.size().mean()).min().orElseThrow();
        ToDoubleFunction<List<JobClass>> longest = classes ->
                classes.stream().mapToDouble(each -> each.size().mean()).max().orElseThrow();
        Double value = merged(question, Approximations::meanSize);
        if (value == null) {
            return new Answer.Unavailable("the model is too large even with the classes merged into three");
        }
        String reason = "an approximation: the classes above each class are merged into one, and so are those below";
        if (question.metric() == Metric.RAQFM_MEAN) {
            return new Answer.Approximation(value, null, null, reason);
        }
        return new Answer.Approximation(
                value,
                merged(question, shortest),
                merged(question, longest),
                reason + "; the bounds give the higher classes their least and greatest mean size, and are not proved");
    }

    /** The value with the higher classes merged at this mean size; null if that queue is unstable or too large. */
    private @Nullable Double merged(Question question, ToDoubleFunction<List<JobClass>> meanOfHigher) {
        List<JobClass> classes = question.queue().statedClasses().orElseThrow();
        double[] weights = question.classWeights().orElseThrow();
        double sum = 0;
        for (int own = 0; own < weights.length; own++) {
            List<JobClass> three = Stream.of(
                            merge(classes.subList(0, own), meanOfHigher),
                            Stream.of(classes.get(own)),
                            merge(classes.subList(own + 1, classes.size()), Approximations::meanSize))
                    .flatMap(Function.identity())
                    .toList();
            if (weights[own] == 0) {
                continue;
            }
            if (Rationals.toDouble(rate(three)) * meanSize(three) > 1 - 1e-9
                    || !(exact.answer(
                                    new Question(
                                            Queue.of(three).under(Policy.PRIORITY_PR),
                                            question.metric(),
                                            null,
                                            own == 0 ? 1 : 2),
                                    null)
                            instanceof Answer.Bounded value)) {
                return null;
            }
            sum += weights[own] * value.value();
        }
        return sum;
    }

    private static Stream<JobClass> merge(List<JobClass> classes, ToDoubleFunction<List<JobClass>> mean) {
        return classes.isEmpty()
                ? Stream.of()
                : Stream.of(new JobClass(rate(classes), Sizes.exponential(mean.applyAsDouble(classes))));
    }

    private static BigFraction rate(List<JobClass> classes) {
        return classes.stream().map(JobClass::rate).reduce(BigFraction.ZERO, BigFraction::add);
    }

    private static double meanSize(List<JobClass> classes) {
        return classes.stream()
                .mapToDouble(each -> Rationals.toDouble(each.rate().divide(rate(classes)))
                        * each.size().mean())
                .sum();
    }
}
