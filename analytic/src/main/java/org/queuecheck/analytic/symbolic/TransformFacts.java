package org.queuecheck.analytic.symbolic;

import java.util.Map;
import java.util.Optional;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.JobStream;
import org.queuecheck.analytic.law.ClosedForms;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.Parameter;
import org.queuecheck.model.size.Shape;
import org.queuecheck.model.size.SizeLaw;

/** What algebra may put in place of a transform of the size law, or of a busy period's root, where that has a value. */
final class TransformFacts {
    private TransformFacts() {}

    static boolean isTransform(Formula part) {
        return part.callsAny(Builtin.TRANSFORM, Builtin.TRANSFORM_BELOW);
    }

    static boolean isRoot(Formula part) {
        return JobStream.withRoot(part).isPresent();
    }

    /**
     * A transform at a root, by the root's equation. That is z = s + rate (k - c), where c is the transform in the
     * stream's shortfall and k is the rest. The rate must not be 0.
     */
    static Optional<Formula> byRootEquation(Formula call) {
        if (!isTransform(call) || !isRoot(call.operand(0))) {
            return Optional.empty();
        }
        Formula z = call.operand(0);
        Formula shortfall =
                Definitions.expand(JobStream.withRoot(z).orElseThrow().shortfall());
        Map<String, Formula> values = Map.of("s", z, "x", z.lastOperand());
        Formula rest = shortfall.rewrite(part -> isTransform(part) ? Formula.of(0) : part);
        return shortfall
                        .parts()
                        .anyMatch(part -> isTransform(part) && part.with(values).equals(call))
                ? Optional.of(rest.with(values).minus(z.minus(z.operand(1)).over(z.operand(0))))
                : Optional.empty();
    }

    /** The closed form of a call under one law. That of the uniform law is left out, since it has no value at s = 0. */
    static Optional<Formula> closedForm(Formula call, SizeLaw law) {
        if (call.calls(Builtin.BUSY_ROOT) && ClosedForms.isExponential(law)) {
            Formula mean = LawPieces.constant(Formula.name("m1"), law).orElse(Formula.name("m1"));
            return Optional.of(ClosedForms.exponentialRoot(call, mean));
        }
        return call.calls(Builtin.TRANSFORM)
                        && law.continuousParts().stream().noneMatch(part -> part.shape() instanceof Shape.Uniform)
                ? ClosedForms.transform(law, Parameter::exact).map(form -> form.with("s", call.operand(0)))
                : Optional.empty();
    }
}
