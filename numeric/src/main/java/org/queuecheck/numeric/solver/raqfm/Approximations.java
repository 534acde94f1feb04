package org.queuecheck.numeric.solver.raqfm;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Method;
import org.queuecheck.model.method.Technique;
import org.queuecheck.model.method.Techniques;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;

/**
 * RAQFM by the shortcuts of the literature: a two-moment fit of the sizes (Brosh, Levy and Avi-Itzhak), and merged
 * priority classes (Raz, Avi-Itzhak and Levy). Each solves another queue exactly, and its error is not known.
 */
public final class Approximations implements Method {
    private static final int MOST_STAGES = 100;

    /** Of the exact solution of the simpler queue. */
    private static final double ACCURACY = 1e-6;

    public static final Techniques<Function<Question, Answer>> TECHNIQUES = new Techniques<>(
            "the approximate method",
            List.of(
                    new Technique<>("merged classes", Raqfm.EXPONENTIAL_PRIORITIES, Approximations::byMerging),
                    fitting(Raqfm.FIRST_COME),
                    fitting(Raqfm.ONE_PRIORITY),
                    fitting(TwoMoments.COVERAGE.under(Policy.Kind.LCFS, Policy.Kind.ROS, Policy.Kind.ROS_PR))));

    private static Technique<Function<Question, Answer>> fitting(Coverage coverage) {
        Predicate<Question> hasVariance = question -> question.queue().sizes().hasMoment(2);
        Coverage covered = coverage.where("the sizes have a finite variance", hasVariance);
        return new Technique<>("a two-moment fit", covered, Approximations::byFitting);
    }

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
    public Answer answer(Question question) {
        return TECHNIQUES.answer(
                question, algorithm -> algorithm.apply(question.atUnitSpeed()).times(question.unitFactor()));
    }

    private static Answer exactly(Question question) {
        return Raqfm.TECHNIQUES.answer(question, algorithm -> algorithm.answer(question, null, ACCURACY));
    }

    private static Answer byFitting(Question question) {
        Queue queue = question.queue();
        List<JobClass> classes = queue.statedClasses().orElse(List.of()).stream()
                .map(each -> new JobClass(each.rate(), fit(each.size())))
                .toList();
        Queue fitted = classes.isEmpty()
                ? Queue.mg1(fit(queue.sizes()), queue.statedLoad().orElseThrow())
                        .on(queue.servers())
                : Queue.of(classes, queue.servers());
        Answer answer =
                exactly(new Question(fitted.under(queue.policy()), question.metric(), null, question.jobClass()));
        String laws = fitted.classSizes().stream().map(SizeLaw::toString).collect(Collectors.joining(" and "));
        String reason = "an approximation: the sizes are replaced by " + laws
                + ", and a two-moment fit can be off by a factor of two";
        return answer instanceof Answer.Bounded value
                ? new Answer.Approximation(value.value(), null, null, reason)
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

    private static Answer byMerging(Question question) {
        Double value = merged(question, Approximations::meanSize);
        if (value == null) {
            return new Answer.Unavailable("the model is too large even with the classes merged into three");
        }
        String reason = "an approximation: the classes above each class are merged into one, and so are those below";
        if (question.metric() != Metric.RAQFM_UNFAIRNESS) {
            return new Answer.Approximation(value, null, null, reason);
        }
        return new Answer.Approximation(
                value,
                merged(question, higher -> meanSizes(higher).getMin()),
                merged(question, higher -> meanSizes(higher).getMax()),
                reason + "; the bounds give the higher classes their least and greatest mean size, and are not proved");
    }

    /** The value with the higher classes merged at this mean size; null if that queue is unstable or too large. */
    private static @Nullable Double merged(Question question, ToDoubleFunction<List<JobClass>> meanOfHigher) {
        List<JobClass> classes = question.queue().statedClasses().orElseThrow();
        double[] weights = question.classWeights().orElseThrow();
        double sum = 0;
        for (int own = 0; own < weights.length; own++) {
            if (weights[own] == 0) {
                continue;
            }
            List<JobClass> three = new ArrayList<>(merge(classes.subList(0, own), meanOfHigher));
            three.add(classes.get(own));
            three.addAll(merge(classes.subList(own + 1, classes.size()), Approximations::meanSize));
            if (Rationals.toDouble(rate(three)) * meanSize(three) > 1 - 1e-9) {
                return null;
            }
            Question simpler = Question.of(Queue.of(three).under(Policy.PRIORITY_PR), question.metric());
            if (!(exactly(simpler.forClass(own == 0 ? 1 : 2)) instanceof Answer.Bounded value)) {
                return null;
            }
            sum += weights[own] * value.value();
        }
        return sum;
    }

    private static List<JobClass> merge(List<JobClass> classes, ToDoubleFunction<List<JobClass>> mean) {
        return classes.isEmpty()
                ? List.of()
                : List.of(new JobClass(rate(classes), Sizes.exponential(mean.applyAsDouble(classes))));
    }

    private static BigFraction rate(List<JobClass> classes) {
        return classes.stream().map(JobClass::rate).reduce(BigFraction.ZERO, BigFraction::add);
    }

    private static DoubleSummaryStatistics meanSizes(List<JobClass> classes) {
        return classes.stream().mapToDouble(each -> each.size().mean()).summaryStatistics();
    }

    private static double meanSize(List<JobClass> classes) {
        return classes.stream()
                .mapToDouble(each -> Rationals.toDouble(each.rate().divide(rate(classes)))
                        * each.size().mean())
                .sum();
    }
}
