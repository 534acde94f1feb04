package org.queuecheck.analytic.symbolic;

import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/**
 * The body of an integral as {@code weight} dF(t) plus {@code smooth} dt. The smooth part is taken where there is no
 * atom, which is almost everywhere.
 */
public record Integrand(Formula weight, Formula smooth) {
    private static final Formula ZERO = Formula.of(0);

    public static Integrand of(Formula body, Formula t) {
        Formula density = Builtin.PDF.of(t);
        Formula rest = replaced(body, density, ZERO);
        Formula weight = replaced(body, density, Formula.of(1)).minus(rest);
        RationalForms forms = new RationalForms();
        Declined.unless(forms.areEqual(body, weight.times(density).plus(rest)), "the integrand is not linear in pdf");
        Formula ofMass = forms.of(weight).isZero() ? ZERO : Folding.fold(weight);
        Formula smooth = forms.of(rest).isZero() ? ZERO : Folding.fold(replaced(rest, Builtin.ATOM.of(t), ZERO));
        Declined.unless(
                ofMass.plus(smooth)
                        .unboundParts()
                        .noneMatch(part -> part.calls(Builtin.PDF) && part.uses(t.toString())),
                "the integrand is not linear in pdf");
        return new Integrand(ofMass, smooth);
    }

    /** Replaces a part in the arithmetic of a formula. Inside a call it stays. */
    public static Formula replaced(Formula formula, Formula part, Formula by) {
        if (formula.equals(part)) {
            return by;
        }
        return formula instanceof Formula.Operation ? formula.mapOperands(each -> replaced(each, part, by)) : formula;
    }

    public boolean hasWeight() {
        return !weight.equals(ZERO);
    }
}
