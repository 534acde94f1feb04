package org.queuecheck.analytic.evaluate;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.model.formula.Formula;

/** What an integral, sum, limit or derivative is taken of, with metrics and the functions of the size law written out. */
final class Body {
    final Evaluator evaluator;
    final String variable;
    final Formula formula;

    private final IdentityHashMap<Formula, Optional<Real>> constants = new IdentityHashMap<>();
    private final IdentityHashMap<Formula, Optional<RunningIntegral>> integrals = new IdentityHashMap<>();

    Body(Evaluator evaluator, Formula.Call call) {
        this.evaluator = evaluator;
        variable = call.operand(1).toString();
        formula = new ClosedForms(evaluator, variable).writeOut(call.operand(0));
    }

    /** The value of a part, if it does not depend on the variable. */
    Optional<Real> constant(Formula part) {
        return constants.computeIfAbsent(
                part,
                key -> key.uses(variable)
                        ? Optional.empty()
                        : Optional.of(evaluator.value(key)).map(this::precise));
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
    boolean isDear() {
        return formula.parts().anyMatch(part -> Calculus.isCalledBy(part) && part.uses(variable));
    }

    Real precise(Real value) {
        return value.withDigits(Math.max(value.digits(), evaluator.digits()));
    }

    /** The outermost function or operator of a part, applied to these values. */
    Real apply(Formula part, List<Real> operands) {
        return evaluator.apply(part, operands::get);
    }
}
