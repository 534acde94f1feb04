package org.queuecheck.verify.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.real.Real;
import org.queuecheck.analytic.real.Undefined;
import org.queuecheck.analytic.response.ResponseTimes;
import org.queuecheck.model.Answer;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.verify.claim.Measure;

/** Gives a formula the values of its metrics at one instance. */
final class MetricValues implements Evaluator.Extension {

    private static final int MOST_SIMULATIONS = 16;

    private final Route route;
    private final Budget budget;
    private final Function<Question, Answer> simulation;
    private final Map<String, Measure> measures = new HashMap<>();
    private final Map<Measure, Formula> overall = new HashMap<>();
    private final Map<Measure, Formula> forSize = new HashMap<>();
    private final Map<Question, Answer> answers = new HashMap<>();
    private final Map<Question, Answer> searched;
    private int simulations;
    private String trouble = "";

    /** {@code searched} keeps the answers that took a search over sizes, for other instances and routes. */
    MetricValues(Route route, Budget budget, Map<Question, Answer> searched, Function<Question, Answer> simulation) {
        this.searched = searched;
        this.route = route;
        this.budget = budget;
        this.simulation = simulation;
    }

    /** Why a method gave no usable value, if one did not. */
    String trouble() {
        return trouble;
    }

    @Override
    public Real call(Formula.Call call, Evaluator evaluator) {
        Measure measure = measures.computeIfAbsent(
                call.function(), name -> Measure.calledBy(call).orElseThrow());
        SizeLaw sizes = evaluator.law().sizes();
        boolean hasX = call.operands().size() > 1;
        Real load = evaluator.value(call.operand(0));
        Real x = hasX ? evaluator.value(call.operand(1)) : Real.ONE;
        if (x.isInfinite() || x.isZero()) {
            throw Undefined.outOfScope("no job has the size " + (x.isZero() ? "0" : "inf"));
        }
        if (x.sign() < 0 || load.sign() < 0 || load.minus(Real.ONE).sign() > 0) {
            throw new Undefined("a metric at a negative size, or at a load outside (0, 1)");
        }
        if (route.analytic() && measure.isDerived()) {
            if (ResponseTimes.isInfinite(measure.policy(), measure.metric(), hasX, sizes)) {
                return Real.INFINITY;
            }
            return evaluator
                    .with("rho", load)
                    .with("x", x)
                    .value((hasX ? forSize : overall).computeIfAbsent(measure, key -> key.derived(hasX)));
        }
        return question(call, evaluator)
                .map(question ->
                        toReal(answers.computeIfAbsent(question, key -> answer(key, measure)), evaluator.digits()))
                .orElse(Real.UNKNOWN);
    }

    /** What a call asks of a method, unless its load or size is too extreme or too vague to be asked for. */
    static Optional<Question> question(Formula call, Evaluator evaluator) {
        Measure measure = Measure.calledBy(call).orElseThrow();
        SizeLaw sizes = evaluator.law().sizes();
        List<Real> operands = call.operands().stream().map(evaluator::value).toList();
        Real last = operands.get(operands.size() - 1);
        if (operands.stream().anyMatch(operand -> operand.toPoint().isEmpty())
                || (!last.isExact()
                        && sizes.breaksAround(last.toFraction())
                                .anyMatch(size -> last.minus(evaluator.of(size)).sign() == 0))) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Question(
                    Queue.mg1(sizes, operands.get(0).toFraction()).under(measure.policy()),
                    measure.metric(),
                    operands.size() > 1 ? last.toFraction() : null,
                    null));
        } catch (BadInputException outOfRange) {
            return Optional.empty();
        }
    }

    private Answer answer(Question question, Measure measure) {
        if (measure.isExact()) {
            if (!searched.containsKey(question) && !budget.spend(Math.max(1, cost(question) / route.cost()))) {
                return new Answer.Unavailable("the limit on work was reached");
            }
            return measure.isDerived()
                    ? new Solver().answer(question)
                    : searched.computeIfAbsent(question, new Solver()::answer);
        }
        return ++simulations <= MOST_SIMULATIONS
                ? simulation.apply(question)
                : new Answer.Unavailable(
                        "the statement needs more than " + MOST_SIMULATIONS + " simulations for each instance");
    }

    /** Roughly, in evaluations of an integrand. */
    private static long cost(Question question) {
        Optional<Rank> rank = question.queue().policy().rank();
        long search = rank.isPresent() || question.queue().policy().equals(Policy.SRPT) ? 1500 : 200;
        long cost = !question.metric().needsLoad()
                ? 4 * search
                : question.metric().isAboutFairness()
                        ? search
                        : rank.isEmpty() ? 10 : question.x() == null ? 1500 : 150;
        long ofAtoms =
                question.queue().sizes().atoms().count() / (question.metric().needsLoad() ? 150 : 15);
        return ofAtoms
                + (rank.filter(formula -> formula.onlyVariable().isEmpty()).isPresent() ? 20 * cost : cost);
    }

    private Real toReal(Answer answer, int digits) {
        if (answer instanceof Answer.Bounded bounded) {
            return Real.within(bounded.value(), bounded.error(), digits);
        }
        if (answer instanceof Answer.Estimate estimate) {
            if (estimate.caution() == null) {
                return Real.within(estimate.value(), estimate.halfWidth(), digits);
            }
            trouble = estimate.caution();
        } else {
            trouble = answer instanceof Answer.Sample sample ? sample.reason() : ((Answer.Unavailable) answer).reason();
        }
        return Real.UNKNOWN;
    }
}
