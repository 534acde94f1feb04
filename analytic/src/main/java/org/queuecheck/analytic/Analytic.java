package org.queuecheck.analytic;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.analytic.derivation.Step;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.evaluate.Folding;
import org.queuecheck.analytic.evaluate.Law;
import org.queuecheck.analytic.fairness.FairnessSteps;
import org.queuecheck.analytic.fairness.FairnessValues;
import org.queuecheck.analytic.response.ResponseTimes;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.method.Method;
import org.queuecheck.model.size.SizeLaw;

/** The analytic method. The first answer loads Symja, which takes a few seconds. */
public final class Analytic implements Method {
    private static final int MOST_EVALUATIONS = 300_000;

    private final int correctDigits;

    /** Aims at all the digits of a double. */
    public Analytic() {
        this(16);
    }

    public Analytic(int correctDigits) {
        this.correctDigits = correctDigits;
    }

    @Override
    public String name() {
        return "analytic";
    }

    @Override
    public Answer answer(Question question) {
        Policy policy = question.queue().policy();
        if (!covers(question)) {
            return new Answer.Unavailable("no formula is derived for " + question.metric() + " under " + policy
                    + (!ResponseTimes.covers(policy, question.metric())
                            ? ""
                            : question.queue().isMg1() ? " for some of the jobs" : " with these servers and arrivals"));
        }
        if (question.metric() != Metric.MEAN_BUSY_PERIOD
                && question.classWeights().isEmpty()) {
            return Answer.Unavailable.NO_CLASS_OF_THAT_SIZE;
        }
        return value(question, correctDigits).toAnswer();
    }

    /** Whether a formula is derived for the question. This does not load Symja. */
    public static boolean covers(Question question) {
        Queue queue = question.queue();
        Metric metric = question.metric();
        if (metric.isAboutFairness()) {
            return queue.isMg1()
                    && FairnessValues.covers(queue.policy())
                    && (queue.classSizes().size() == 1 || !queue.policy().usesClasses());
        }
        boolean oneClass = question.jobClass() != null && queue.classSizes().size() > 1;
        boolean forSome = question.x() != null || oneClass;
        if (!ResponseTimes.covers(queue.policy(), metric, forSome)
                || (oneClass
                        && metric == Metric.RAQFM_UNFAIRNESS
                        && question.x() == null
                        && queue.policy().equals(Policy.PLCFS))) {
            return false;
        }
        // Discriminations add up to 0 at every moment, and are all 0 under PS, whatever the arrivals.
        boolean onEveryPath = (metric == Metric.RAQFM_MEAN && !forSome)
                || (metric.isRaqfm() && queue.policy().equals(Policy.PS));
        return queue.isMg1() || (onEveryPath && queue.policy().runsOn(queue.servers()));
    }

    /** The value to so many correct digits if that can be had, with more working digits where terms cancel. */
    public Real value(Question question, int correctDigits) {
        return valueAtUnitSpeed(question.atUnitSpeed(), correctDigits)
                .times(Real.of(question.unitFactor(), 3 * correctDigits));
    }

    private static Real valueAtUnitSpeed(Question question, int correctDigits) {
        if (question.metric().isAboutFairness()) {
            Queue queue = question.queue();
            // A load that is irrational is cut to far more digits than these metrics have.
            return load(queue, new Law(queue.sizes(), 40), 40)
                    .toPoint()
                    .map(load -> FairnessValues.of(question.metric(), queue.policy(), queue.sizes(), load))
                    .orElse(Real.UNKNOWN);
        }
        Budget budget = new Budget(MOST_EVALUATIONS);
        Real best = Real.UNKNOWN;
        for (int digits = (int) (2.5 * correctDigits) + 4; digits <= 800 && budget.left() > 0; digits *= 2) {
            Real value = evaluate(question, digits, budget);
            if (value.isInfinite()
                    || value.isExact()
                    || value.logRadius() < Math.max(value.logMagnitude() - correctDigits + 1, -330)) {
                return value;
            }
            best = value.logRadius() < best.logRadius() ? value : best;
            // Quadrature gets dearer with the precision, in both the number of nodes and the cost of each.
            budget.spend(30 * (MOST_EVALUATIONS - budget.left()));
        }
        return best;
    }

    private static Real load(Queue queue, Law law, int digits) {
        return queue.statedLoad()
                .map(load -> Real.of(load, digits))
                .orElseGet(
                        () -> Real.of(queue.statedRate().orElseThrow(), digits).times(law.moment(1)));
    }

    private static Real evaluate(Question question, int digits, Budget budget) {
        Queue queue = question.queue();
        BigFraction x = question.x();
        if (ResponseTimes.isInfinite(queue.policy(), question.metric(), x != null, queue.sizes())) {
            return Real.INFINITY;
        }
        Formula formula = Definitions.expand(ResponseTimes.derive(queue.policy(), question.metric(), x != null)
                .orElseThrow()
                .result());
        Law law = new Law(queue.sizes(), digits);
        Real rho = load(queue, law, digits);
        Evaluator evaluator =
                Evaluator.about(law, budget).with("rho", rho).with("x", x == null ? Real.UNKNOWN : Real.of(x, digits));
        Metric metric = question.metric();
        if (metric.isRaqfm()
                || metric.argument() == Metric.Argument.MEAN_SIZE
                || metric == Metric.MEAN_BUSY_PERIOD
                || (question.jobClass() == null && !queue.policy().usesClasses())) {
            return evaluator.value(formula);
        }
        double[] weights = question.classWeights().orElseThrow();
        Real sum = Real.ZERO;
        Real loadThrough = Real.ZERO;
        Real squaresThrough = Real.ZERO;
        for (int k = 0; k < weights.length; k++) {
            Law own = new Law(queue.classSizes().get(k), digits);
            Real share = Real.of(queue.classShares().get(k), digits);
            Real loadHigher = loadThrough;
            loadThrough = loadThrough.plus(rho.times(share).times(own.moment(1)).over(law.moment(1)));
            squaresThrough = squaresThrough.plus(share.times(own.moment(2)));
            if (weights[k] > 0) {
                Real weight = weights[k] == 1 && (question.jobClass() != null || weights.length == 1)
                        ? Real.ONE
                        : x == null ? share : Real.within(weights[k], 1e-12 * weights[k], digits);
                sum = sum.plus(weight.times(evaluator
                        .forJobsOf(own)
                        .with("rho_higher", loadHigher)
                        .with("rho_through", loadThrough)
                        .with("m2_through", squaresThrough)
                        .value(formula)));
            }
        }
        return sum;
    }

    /** The steps to a metric for a general size law, if it has a formula. */
    public static Optional<Derivation> derive(Policy policy, Metric metric, boolean forSize) {
        if (metric.isAboutFairness()) {
            return FairnessSteps.derive(policy, metric);
        }
        return ResponseTimes.derive(policy, metric, forSize).map(general -> {
            Derivation steps = map(general, ResponseTimes::forAllJobs);
            Formula continuous = Definitions.withoutAtoms(steps.result());
            if (continuous.equals(Folding.fold(steps.result()))) {
                return steps;
            }
            return steps.then(
                    "If the size has a density, no other job has size exactly x",
                    steps.label(),
                    continuous.rewrite(Analytic::joinSquares));
        });
    }

    /** The steps to a metric for one size law, in terms of the load, if it has a formula. */
    public static Optional<Derivation> derive(Policy policy, Metric metric, boolean forSize, SizeLaw sizes) {
        if (metric.isAboutFairness()) {
            // The steps take a finite variance, and all but those of the blind policies take a density too.
            boolean blind = List.of(Policy.FCFS, Policy.LCFS, Policy.ROS).contains(policy);
            return FairnessSteps.derive(policy, metric)
                    .filter(steps ->
                            sizes.hasMoment(2) && (!sizes.hasAtoms() || (blind && metric != Metric.UNFAIR_FRACTION)))
                    .map(steps -> steps.result() instanceof Formula.Constant
                                    || steps.result().calls(Builtin.IF)
                            ? steps
                            : new Specialisation(sizes).apply(steps))
                    .map(steps -> FairnessSteps.value(policy, metric, sizes)
                            .map(steps::then)
                            .orElse(steps));
        }
        Optional<Derivation> general =
                sizes.hasAtoms() ? ResponseTimes.derive(policy, metric, forSize) : derive(policy, metric, forSize);
        return general.map(steps -> {
            Derivation oneClass = map(steps, ResponseTimes::forAllJobs);
            if (policy.usesClasses()) {
                oneClass = oneClass.then(
                        "There is only one class", steps.label(), ResponseTimes.forOneClass(steps.result()));
            }
            boolean infinite =
                    ResponseTimes.isInfinite(policy.usesClasses() ? Policy.FCFS : policy, metric, forSize, sizes);
            return infinite
                    ? oneClass.then(
                            "A moment in this formula is infinite for this size law",
                            steps.label(),
                            Formula.name("inf"))
                    : new Specialisation(sizes).apply(oneClass);
        });
    }

    private static Derivation map(Derivation derivation, UnaryOperator<Formula> change) {
        return new Derivation(derivation.steps().stream()
                .map(step -> new Step(step.reason(), step.label(), change.apply(step.value())))
                .toList());
    }

    /** Writes a * b * b as a * b^2. */
    private static Formula joinSquares(Formula part) {
        if (part.is(Operator.TIMES)
                && part.operand(0).is(Operator.TIMES)
                && part.operand(0).operand(1).equals(part.operand(1))) {
            return part.operand(0).operand(0).times(Formula.apply(Operator.POWER, part.operand(1), Formula.of(2)));
        }
        return part;
    }
}
