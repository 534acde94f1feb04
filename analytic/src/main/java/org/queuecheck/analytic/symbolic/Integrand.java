package org.queuecheck.analytic.symbolic;

import java.util.stream.Stream;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/**
 * The body of an integral as {@code weight} dF(t) plus {@code smooth} dt. The smooth part is taken where there is no
 * atom, which is almost everywhere.
 */
public record Integrand(Formula weight, Formula smooth) {
    public static Integrand of(Formula body, Formula t) {
        Formula density = Builtin.PDF.of(t);
        Formula rest = replaced(body, density, Formula.of(0));
        Formula weight = replaced(body, density, Formula.of(1)).minus(rest);
        RationalForms forms = new RationalForms();
        Declined.unless(forms.areEqual(body, weight.times(density).plus(rest)), "the integrand is not linear in pdf");
        Integrand parts = new Integrand(
                forms.of(weight).isZero() ? Formula.of(0) : Folding.fold(weight),
                forms.of(rest).isZero()
                        ? Formula.of(0)
                        : Folding.fold(replaced(rest, Builtin.ATOM.of(t), Formula.of(0))));
        Declined.unless(
                Stream.of(parts.weight, parts.smooth)
                        .flatMap(Formula::unboundParts)
                        .noneMatch(part -> part.calls(Builtin.PDF) && part.uses(t.toString())),
                "the integrand is not linear in pdf");
        return parts;
    }

    /** Replaces a part in the arithmetic of a formula. Inside a call it stays. */
    public static Formula replaced(Formula formula, Formula part, Formula by) {
        return formula.equals(part)
                ? by
                : formula instanceof Formula.Operation
                        ? formula.mapOperands(operand -> replaced(operand, part, by))
                        : formula;
    }

    public boolean hasWeight() {
        return !weight.equals(Formula.of(0));
    }

    public boolean hasSmoothPart() {
        return !smooth.equals(Formula.of(0));
    }
}
