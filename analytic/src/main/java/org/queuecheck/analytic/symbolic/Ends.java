package org.queuecheck.analytic.symbolic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * A formula as a size tends to 0 or to infinity. It is rewritten in quantities that tend to 0 there, so that what
 * grows cancels exactly. Each is a call {@code scaled(f, x, k)}, which stands for x^k f. With a finite moment of
 * order j, x^(j-k) E[X^k; X > x] is at most E[X^j; X > x], and so vanishes far out. Near 0, so does E[X^k; X <= x] / x^k.
 */
public final class Ends {
    public enum End {
        ZERO,
        INFINITY
    }

    private static final Formula ZERO = Formula.of(0);
    private static final Formula ONE = Formula.of(1);

    /** Higher moments are seldom needed, and each raises the degree of the polynomials. */
    private static final int HIGHEST_ORDER = 2;

    private final LawClass laws;
    private final Signs signs;
    private final Formula size;
    private final End end;
    private final int order;

    public Ends(LawClass laws, Signs signs, Formula size, End end) {
        this(laws, signs, size, end, Math.min(HIGHEST_ORDER, laws.finiteOrder()));
    }

    private Ends(LawClass laws, Signs signs, Formula size, End end, int order) {
        this.laws = laws;
        this.signs = signs;
        this.size = size;
        this.end = end;
        this.order = order;
    }

    /** The same, relying on every finite moment that the formula might need. */
    private Ends forFormula(Formula formula, int extra) {
        int wanted = formula.parts()
                .flatMap(part -> LawClass.orderOf(part).stream())
                .reduce(HIGHEST_ORDER + extra, Math::max);
        return new Ends(laws, signs, size, end, Math.min(wanted, laws.finiteOrder()));
    }

    /** The quantity by whose powers the others are scaled: the size itself, or its inverse. */
    public Formula small() {
        return scaled(ONE, end == End.ZERO ? 1 : -1);
    }

    private Formula scaled(Formula inner, int power) {
        return Formula.call(Marker.SCALED, inner, size, Formula.of(power));
    }

    /** The inner formula, as a power of the size times its scaled form. */
    private Formula through(Formula inner, int power) {
        return RationalForms.power(small(), end == End.ZERO ? -power : power).times(scaled(inner, power));
    }

    /** The formula with each scaled quantity written out. */
    public static Formula unscaled(Formula formula) {
        return Folding.fold(formula.rewrite(part -> {
            if (!part.calls(Marker.SCALED)) {
                return part;
            }
            int power = RationalForms.whole(part.operand(2)).orElseThrow();
            Formula factor = RationalForms.power(part.operand(1), Math.abs(power));
            return power < 0 ? part.operand(0).over(factor) : factor.times(part.operand(0));
        }));
    }

    /** An equal formula. What has no known behaviour at this end stays as it is. */
    public Formula rewrite(Formula formula) {
        if (!formula.uses(size.toString())) {
            return formula;
        }
        if (formula.equals(size)) {
            return end == End.ZERO ? small() : ONE.over(small());
        }
        if (formula instanceof Formula.Operation) {
            boolean root = formula.is(Operator.POWER)
                    && RationalForms.whole(formula.operand(1)).isEmpty();
            return root ? formula : formula.mapOperands(this::rewrite);
        }
        if (!formula.lastOperand().equals(size)) {
            return formula;
        }
        if (formula.calls(Builtin.ATOM)) {
            return through(formula, end == End.ZERO ? 0 : order);
        }
        if (formula.calls(Builtin.INTEGRAL)) {
            return running(formula);
        }
        int k = LawClass.orderOf(formula).orElse(-1);
        return k >= 0 ? moment(formula, k) : formula;
    }

    private Formula moment(Formula call, int k) {
        boolean below = call.calls(Builtin.MOMENT_BELOW);
        if (end == End.INFINITY && k > order) {
            // By dominated convergence, E[X^k; X <= x] is small beside x^(k-j).
            return below ? through(call, order - k) : call;
        }
        Formula vanishing = end == End.ZERO
                ? through(Builtin.MOMENT_BELOW.of(Formula.of(k), size), -k)
                : through(Builtin.MOMENT_ABOVE.of(Formula.of(k), size), order - k);
        return below == (end == End.ZERO) ? vanishing : LawClass.moment(k).minus(vanishing);
    }

    /** An integral from 0 to the size is the size times the integrand's limit, plus that of the difference. */
    private Formula running(Formula integral) {
        Formula body = integral.operand(0);
        Formula t = integral.operand(1);
        if (!integral.operand(2).equals(ZERO) || (!t.equals(size) && body.uses(size.toString()))) {
            return integral;
        }
        try {
            Ends inner = new Ends(laws, signs, t, end);
            if (Integrand.of(body, t).hasWeight()) {
                return integral;
            }
            Formula limit = inner.limit(body);
            RationalForms forms = new RationalForms();
            Ratio difference = forms.of(body.minus(limit));
            Ratio varying = difference.part(factor -> forms.uses(factor, t.toString()));
            Formula rest = Builtin.INTEGRAL.of(forms.formula(varying), t, ZERO, size);
            boolean settles = end == End.INFINITY && inner.converges(rest.operand(0));
            return rewrite(size)
                    .times(limit)
                    .plus(forms.formula(difference.over(varying)).times(settles ? rest : through(rest, -1)));
        } catch (Declined noLimit) {
            return integral;
        }
    }

    /** The finite limit of a formula at this end. */
    public Formula limit(Formula formula) {
        Ends ends = forFormula(formula, 0);
        RationalForms forms = new RationalForms();
        // A divisor that cancels must not vanish all the way to the end either.
        divisors(formula, size).forEach(divisor -> ends.leading(forms, forms.of(ends.rewrite(divisor)), true));
        Ratio ratio = forms.of(ends.rewrite(formula));
        int power = ends.power(forms, ratio);
        Declined.unless(power >= 0, "the formula may grow without bound");
        Ratio leading = ends.leading(forms, ratio, false);
        return power > 0 ? ZERO : forms.formula(leading);
    }

    /** What the formula divides by, as far as that depends on the variable. */
    static Stream<Formula> divisors(Formula formula, Formula variable) {
        return formula.unboundParts()
                .filter(part -> part.is(Operator.DIVIDE)
                        || (part.is(Operator.POWER)
                                && RationalForms.number(part.operand(1))
                                        .filter(power -> power.signum() < 0)
                                        .isPresent()))
                .map(part -> part.operand(part.is(Operator.DIVIDE) ? 1 : 0))
                .filter(divisor -> divisor.uses(variable.toString()));
    }

    private int power(RationalForms forms, Ratio ratio) {
        return ratio.orderIn(forms.of(small()).variables().findFirst().orElseThrow());
    }

    /** The limit of the ratio without its power of the small quantity. No factor below, or none at all, may vanish. */
    private Ratio leading(RationalForms forms, Ratio ratio, boolean notZero) {
        Declined.unless(!notZero || !ratio.isZero(), "division by zero");
        Ratio limit = Ratio.of(ratio.constant());
        for (Map.Entry<Polynomial, Integer> factor :
                ratio.over(forms.of(small()).pow(power(forms, ratio))).powers().entrySet()) {
            Ratio value = forms.at(factor.getKey(), this::limitOfLeaf);
            Declined.unless(
                    (!notZero && (factor.getValue() > 0 || !forms.uses(factor.getKey(), size.toString())))
                            || signs.isNotZero(forms.formula(value)),
                    "a divisor may vanish in the limit");
            limit = limit.times(value.pow(factor.getValue()));
        }
        return limit;
    }

    private Formula limitOfLeaf(Formula leaf) {
        if (!leaf.uses(size.toString()) || leaf.calls(Marker.SCALED)) {
            return leaf.calls(Marker.SCALED) ? ZERO : leaf;
        }
        if (end == End.ZERO
                && leaf.calls(Builtin.BUSY_ROOT_UNDER)
                && leaf.lastOperand().equals(size)
                && leaf.operands().stream().limit(2).noneMatch(operand -> operand.uses(size.toString()))) {
            // No job is smaller than 0, so none cuts in.
            return leaf.operand(1);
        }
        Declined.unless(
                leaf.calls(Builtin.INTEGRAL) && leaf.lastOperand().equals(size),
                "the limit of " + leaf + " is not known");
        Formula whole = Builtin.INTEGRAL.of(
                leaf.operand(0), leaf.operand(1), leaf.operand(2), end == End.ZERO ? ZERO : Formula.name("inf"));
        Ends inner = new Ends(laws, signs, leaf.operand(1), end);
        boolean fromZero = !whole.uses(size.toString()) && leaf.operand(2).equals(ZERO);
        Declined.unless(fromZero && inner.converges(leaf.operand(0)), "an integral may diverge");
        return end == End.ZERO ? ZERO : whole;
    }

    /** Whether the integral of this body over the size is shown to converge at this end. */
    public boolean converges(Formula body) {
        return convergent(body).isPresent();
    }

    /** The same end, relying on enough moments to show that the integral of this body converges, if any do. */
    public Optional<Ends> convergent(Formula body) {
        for (int extra : new int[] {0, LawClass.EVERY_ORDER / 2}) {
            try {
                Ends ends = forFormula(body, extra);
                ends.requireConvergence(Integrand.of(body, size));
                return Optional.of(ends);
            } catch (Declined notShown) {
                // A higher moment may still show it.
            }
        }
        return Optional.empty();
    }

    /** The order j of the moment that is relied on. */
    public int order() {
        return order;
    }

    /** Far out, dF integrates t^j, and dt/t integrates 1/t and each scaled tail moment of an order below j. */
    private void requireConvergence(Integrand parts) {
        if (end == End.ZERO) {
            limit(laws.finiteInverse() ? parts.weight().times(size) : parts.weight());
            limit(parts.smooth());
            return;
        }
        RationalForms forms = new RationalForms();
        Ratio weight = forms.of(rewrite(parts.weight().over(RationalForms.power(size, order))));
        Ratio smooth = forms.of(rewrite(parts.smooth().times(size)));
        for (Ratio ratio : List.of(weight, smooth)) {
            Declined.unless(power(forms, ratio) >= 0, "the integrand grows too fast");
            leading(forms, ratio, false);
        }
        Declined.unless(
                smooth.isZero()
                        || smooth.powers().entrySet().stream()
                                .anyMatch(factor -> factor.getValue() > 0
                                        && forms.at(factor.getKey(), leaf -> isIntegrable(leaf) ? ZERO : leaf)
                                                .isZero()),
                "the integrand falls too slowly");
    }

    /** Whether a leaf of a formula that was rewritten for infinity has a finite integral against dt/t out there. */
    private static boolean isIntegrable(Formula leaf) {
        return leaf.calls(Marker.SCALED)
                && (leaf.operand(0).equals(ONE)
                        || (leaf.operand(0).calls(Builtin.MOMENT_ABOVE)
                                && !leaf.operand(2).equals(ZERO)));
    }
}
