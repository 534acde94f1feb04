package org.queuecheck.analytic.fairness;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.analytic.derivation.Step;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.proof.Condition;
import org.queuecheck.analytic.proof.Domain;
import org.queuecheck.analytic.proof.FairnessCall;
import org.queuecheck.analytic.proof.RangeProver;
import org.queuecheck.analytic.response.ResponseTimes;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Head;
import org.queuecheck.model.formula.Operator;

/**
 * Continues the derivation of a policy's E[T(x)], for sizes with a density and a finite variance. An equality or an
 * inequality is added only once the prover has a certificate for it. In their formulas {@code d} stands for the excess
 * E[T(x)] - x/(1 - rho), and {@code s} for the slowdown.
 */
final class CheckedSteps {
    static final LawClass LAWS = LawClass.withVariance(false);

    /** In units of {@link Work}. */
    private static final long WORK = 10_000_000;

    /** The claim language for each label. */
    private static final Map<String, String> MEANINGS = Map.of(
            "0", "0",
            "D(x)", "d",
            "D'(x)", "diff(d, x)",
            "D(inf)", "limit(d, x, inf)",
            "S(x)", "s",
            "x^2 S'(x)", "x^2 * diff(s, x)",
            "S(inf)", "limit(s, x, inf)",
            "rho(x)", "load_below(x)",
            "rho_x", "load_capped(x)",
            "E[X^2]", "m2");

    private final Policy policy;
    private Derivation steps;

    CheckedSteps(Policy policy) {
        this.policy = policy;
        steps = ResponseTimes.derive(policy, Metric.MEAN_RESPONSE, true).orElseThrow();
    }

    Derivation done() {
        return steps;
    }

    void equality(String reason, String label, Formula value) {
        add(new Step(reason, label, value));
    }

    /** The left side of the comparison must be the meaning of a label. {@code condition} is empty if there is none. */
    void prove(String reason, String comparison, String condition) {
        Formula.Operation parsed = (Formula.Operation) Formula.parse(comparison);
        String label = MEANINGS.keySet().stream()
                .filter(key -> meaning(key).equals(parsed.operand(0)))
                .findFirst()
                .orElseThrow();
        add(new Step(reason, label, parsed.operator(), parsed.operand(1), parsed(condition), ""));
    }

    /** An equality that rests on what is cited, and has no certificate. */
    void lemma(String reason, String citation, String label, Formula value, String condition) {
        lemma(new Step(reason, label, Operator.EQUAL, value, parsed(condition), citation));
    }

    void lemma(Step step) {
        steps = steps.then(step);
    }

    private static Formula meaning(String label) {
        return Formula.parse(requireNonNull(MEANINGS.get(label)));
    }

    private Optional<Formula> parsed(String condition) {
        return condition.isEmpty()
                ? Optional.empty()
                : Optional.of(Formula.parse(condition.replace("policy", policy.toString())));
    }

    private void add(Step step) {
        require(Formula.apply(step.relation(), meaning(step.label()), step.value()), step.condition());
        steps = steps.then(step);
    }

    /** Proves a statement that a lemma relies on. */
    void require(Formula statement, Optional<Formula> condition) {
        Condition assumed = condition
                .map(formula -> Condition.of(writtenOut(formula), "the condition"))
                .orElse(Condition.all());
        Condition stated = Condition.of(writtenOut(statement), "the step");
        Set<String> free = Stream.of("x", "rho")
                .filter(name -> !stated.uses(name) && !assumed.uses(name))
                .collect(Collectors.toSet());
        RangeProver prover = new RangeProver(new Work(WORK));
        if (prover.prove(stated, assumed, Scope.of(LAWS), free).isEmpty()) {
            throw new IllegalStateException("a step has no proof: " + statement
                    + condition.map(given -> ", if " + given).orElse(""));
        }
    }

    private Formula writtenOut(Formula formula) {
        Formula x = Formula.name("x");
        Formula response = Domain.derived(
                ResponseTimes.formula(policy, Metric.MEAN_RESPONSE, true), Formula.name("rho"), x, List.of());
        return Definitions.expand(formula).rewrite(part -> {
            if (part.calls(Head.named(Metric.MEAN_SLOWDOWN.function())) || part.equals(Formula.name("s"))) {
                return response.over(x);
            }
            if (part.calls(Head.named(Metric.CRITICAL_LOAD.function()))) {
                return new FairnessCall(Metric.CRITICAL_LOAD, policy).at(Formula.of(BigFraction.ONE_HALF));
            }
            return part.equals(Formula.name("d")) ? response.minus(Formula.parse("x / (1 - rho)")) : part;
        });
    }
}
