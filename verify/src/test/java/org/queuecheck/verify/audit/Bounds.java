package org.queuecheck.verify.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.model.Answer;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Method;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.verify.instance.Support;
import org.queuecheck.verify.instance.Template;
import org.queuecheck.verify.solve.Commands;

/**
 * Compares the stated error bounds with 30-digit values of the derived formulas, on random queues.
 *
 * @param beyondReach questions passed over because no finite 30-digit value could be had within the limit on work
 * @param tooWide bounds more than 1,000 times the true error, which is taken as at least half a unit in the last place
 */
record Bounds(int queues, int beyondReach, int bounds, int violated, int tooWide) {
    private static final int DIGITS = 30;
    private static final List<Metric> METRICS = List.of(
            Metric.MEAN_RESPONSE,
            Metric.MEAN_WAIT,
            Metric.MEAN_SLOWDOWN,
            Metric.MEAN_NUMBER,
            Metric.VAR_RESPONSE,
            Metric.RAQFM_UNFAIRNESS,
            Metric.DF_MEAN);

    static Bounds measure(int count, Consumer<String> log) {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, List<Double>> ratios = new TreeMap<>();
        int queues = 0;
        int beyondReach = 0;
        while (queues < count) {
            Question question = Stream.generate(() -> draw(random))
                    .filter(Analytic::covers)
                    .filter(Solver::covers)
                    .findFirst()
                    .orElseThrow();
            Real truth = new Analytic().value(question, DIGITS + 1);
            if (truth.isInfinite() || truth.isZero()) {
                continue;
            }
            if (!(truth.logRadius() < truth.logMagnitude() - DIGITS)) {
                beyondReach++;
                log.accept("no 30-digit value: " + Commands.solve(List.of(question)));
                continue;
            }
            queues++;
            for (Method method : List.of(new Solver(), new Analytic())) {
                if (method.answer(question) instanceof Answer.Bounded answer) {
                    double ratio = ratio(answer, truth);
                    ratios.computeIfAbsent(method.name(), key -> new ArrayList<>())
                            .add(ratio);
                    if (ratio < 1 || ratio > 1000) {
                        log.accept(method.name() + ": bound / error = " + ratio + ", " + answer + ": "
                                + Commands.solve(List.of(question)));
                    }
                }
            }
        }
        ratios.forEach((method, list) -> {
            Collections.sort(list);
            log.accept(String.format(
                    Locale.ROOT,
                    "%s: %d bounds; bound / error is at least %.3g, in the median %.3g, at most %.3g; %d above 1000",
                    method,
                    list.size(),
                    list.get(0),
                    list.get(list.size() / 2),
                    list.get(list.size() - 1),
                    list.stream().filter(ratio -> ratio > 1000).count()));
        });
        List<Double> all = ratios.values().stream().flatMap(List::stream).toList();
        Bounds total = new Bounds(
                queues,
                beyondReach,
                all.size(),
                (int) all.stream().filter(ratio -> ratio < 1).count(),
                (int) all.stream().filter(ratio -> ratio > 1000).count());
        log.accept(total.toString());
        return total;
    }

    /** The bound over the true error. It is below 1 exactly if the bound is violated. */
    static double ratio(Answer.Bounded answer, Real truth) {
        if (Double.isInfinite(answer.value())) {
            return 0;
        }
        double error = Math.abs(Real.of(Rationals.of(new BigDecimal(answer.value())), 2 * DIGITS)
                .minus(truth)
                .toDouble());
        return error > answer.error() + Math.pow(10, truth.logRadius())
                ? answer.error() / error
                : Math.max(
                        1, answer.error() / Math.max(error, Math.max(Math.ulp(answer.value()) / 2, Double.MIN_VALUE)));
    }

    /** Odds of the load from 1e-3 to 1e3. It is about all jobs, one size, or one of two classes. */
    private static Question draw(SplittableRandom random) {
        double scale = Math.pow(10, random.nextDouble(-6, 6));
        SizeLaw law = law(scale, random);
        double odds = Math.pow(10, random.nextDouble(-3, 3));
        double load = odds / (1 + odds);
        Metric metric = pick(METRICS, random);
        Policy policy = pick(Policy.named(), random);
        int form = random.nextInt(5);
        if (form == 0 && metric.isPerClass()) {
            List<JobClass> classes = Stream.of(law, law(scale * random.nextDouble(0.1, 10), random))
                    .map(each -> new JobClass(Rationals.round(load / 2 / each.mean(), 6), each))
                    .toList();
            return Question.of(Queue.of(classes).under(policy), metric).forClass(1 + random.nextInt(2));
        }
        boolean oneSize = form > 2 && metric.argument() == Metric.Argument.OPTIONAL_SIZE;
        return new Question(
                Queue.mg1(law, Rationals.round(load, 5)).under(policy),
                metric,
                oneSize ? pick(new Support(law).landmarks(), random) : null,
                null);
    }

    private static SizeLaw law(double scale, SplittableRandom random) {
        Template template = pick(Template.ALL, random);
        return template.with(Rationals.round(scale, 3), template.shapeAt(random.nextDouble()))
                .law();
    }

    static <T> T pick(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** "Seldom" is taken as on one queue in twenty. */
    boolean meetsTarget() {
        return violated == 0 && tooWide <= queues / 20;
    }
}
