package org.queuecheck.analytic;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.Question;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/** Averages a formula about a tagged job over the classes that the job of a question may belong to. */
final class ClassAverage {
    private final Question question;
    private final Evaluator evaluator;
    private final Budget budget;
    private final List<Law> laws;

    ClassAverage(Question question, Evaluator evaluator, Budget budget) {
        this.question = question;
        this.evaluator = evaluator;
        this.budget = budget;
        laws = question.queue().classSizes().stream()
                .map(sizes -> new Law(sizes, evaluator.digits()))
                .toList();
    }

    Real mean(Formula formula) {
        double[] weights = question.classWeights().orElseThrow();
        Real sum = Real.ZERO;
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                Real weight = weights[k] == 1 && (question.jobClass() != null || weights.length == 1)
                        ? Real.ONE
                        : question.x() == null
                                ? share(k)
                                : Real.within(weights[k], 1e-12 * weights[k], evaluator.digits());
                sum = sum.plus(weight.times(forClass(k).value(formula)));
            }
        }
        return sum;
    }

    private Evaluator forClass(int own) {
        Evaluator tagged = evaluator.forJobsOf(laws.get(own)).extendedBy((call, here) -> {
            Real s = here.value(call.operand(0));
            return overFirst(
                    call.calls(Builtin.TRANSFORM_HIGHER) ? own : own + 1,
                    law -> law.transform(s, Real.INFINITY, budget::spend));
        });
        return withFirst(own + 1, "_through", withFirst(own, "_higher", tagged));
    }

    /** Names the share, the load and the moments of the first so many classes. */
    private Evaluator withFirst(int count, String suffix, Evaluator before) {
        Real work = overFirst(count, law -> law.moment(1));
        return before.with("share" + suffix, overFirst(count, law -> Real.ONE))
                .with("rho" + suffix, before.value(Formula.parse("rho / m1")).times(work))
                .with("m1" + suffix, work)
                .with("m2" + suffix, overFirst(count, law -> law.moment(2)))
                .with("m3" + suffix, overFirst(count, law -> law.moment(3)));
    }

    private Real overFirst(int count, Function<Law, Real> term) {
        return IntStream.range(0, count)
                .mapToObj(k -> share(k).times(term.apply(laws.get(k))))
                .reduce(Real.ZERO, Real::plus);
    }

    private Real share(int k) {
        return evaluator.of(question.queue().classShares().get(k));
    }
}
