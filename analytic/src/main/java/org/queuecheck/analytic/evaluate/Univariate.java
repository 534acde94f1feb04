package org.queuecheck.analytic.evaluate;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.queuecheck.analytic.ball.BallFormulas;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.law.ClosedForms;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/**
 * What an integral, sum, limit or derivative is taken of, as a function of its variable. Metrics and the functions of the
 * size law are written out, so that it can be bounded.
 */
final class Univariate {
    final Evaluator evaluator;
    final String variable;
    final Formula formula;

    private final IdentityHashMap<Formula, Optional<Real>> constants = new IdentityHashMap<>();
    private final IdentityHashMap<Formula, Optional<RunningIntegral>> integrals = new IdentityHashMap<>();

    Univariate(Evaluator evaluator, Formula.Call call) {
        this.evaluator = evaluator;
        variable = call.operand(1).toString();
        formula = writeOut(call.operand(0));
    }

    /** Replaces each call that depends on the variable by its definition or closed form, if it has one. */
    Formula writeOut(Formula part) {
        if (!part.uses(variable) || Calculus.isCalledBy(part)) {
            return part;
        }
        Optional<Formula> definition =
                part instanceof Formula.Call metric ? evaluator.definition(metric) : Optional.empty();
        if (definition.isPresent()) {
            return writeOut(definition.orElseThrow());
        }
        Formula inner = part.mapOperands(this::writeOut);
        boolean hasOrder = inner.operands().size() == 2;
        if (!(inner instanceof Formula.Call call && ClosedForms.covers(call))
                || (hasOrder && call.operand(0).uses(variable))) {
            return inner;
        }
        Law law = call.callsAny(Builtin.PDF, Builtin.OWN_ABOVE) ? evaluator.own() : evaluator.law();
        return ClosedForms.of(call, hasOrder ? evaluator.order(call) : 0, law.sizes())
                .orElse(inner);
    }

    /** The value of a part, if it does not depend on the variable. */
    Optional<Real> constant(Formula part) {
        return constants.computeIfAbsent(
                part, key -> key.uses(variable) ? Optional.empty() : Optional.of(precise(evaluator.value(key))));
    }

    /** The part, if it is an integral in which only one limit varies. */
    Optional<RunningIntegral> running(Formula part) {
        return integrals.computeIfAbsent(part, key -> RunningIntegral.of(this, key));
    }

    /** Whether the variable passes through a function that could not be written out. */
    boolean isOpaque() {
        return formula.unboundParts().anyMatch(part -> !Calculus.isMathematics(part) && part.uses(variable));
    }

    /** Whether each value needs a quadrature of its own. */
    boolean hasInnerCalculus() {
        return formula.parts().anyMatch(part -> Calculus.isCalledBy(part) && part.uses(variable));
    }

    Real precise(Real value) {
        return value.withLeastDigits(evaluator.digits());
    }

    /** The outermost function or operator of a part, applied to these values. */
    Real apply(Formula part, List<Real> operands) {
        return BallFormulas.apply(part, operands::get, evaluator.digits());
    }
}
