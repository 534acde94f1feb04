package org.queuecheck.verify.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.algebra.Algebra;
import org.queuecheck.analytic.evaluate.Folding;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.verify.claim.Measure;

/**
 * Writes formulas over as few unknowns as it can: the load, the moments, {@code moment_below}, {@code atom}, and the
 * integrals that have no closed form. Formulas that differ as rational functions of those may still be equal.
 */
final class NormalForm {
    private static final Formula ZERO = Formula.of(0);
    private static final Formula ONE = Formula.of(1);

    private static final int MOST_PARTS = 20_000;

    private final boolean atoms;
    private final List<Formula> integrals = new ArrayList<>();

    NormalForm(boolean atoms) {
        this.atoms = atoms;
    }

    /** The formula with each metric replaced by its derivation. */
    static Formula derived(Formula formula) {
        return formula.rewrite(part -> Measure.calledBy(part)
                .filter(Measure::isDerived)
                .map(measure -> measure.derived(part.operands().size() > 1)
                        .with(Map.of(
                                "rho",
                                part.operand(0),
                                "x",
                                part.operand(part.operands().size() - 1))))
                .map(NormalForm::requireModerate)
                .orElse(part));
    }

    /** A derivation repeats x, so metrics nested in one another grow by a factor at each level. */
    private static Formula requireModerate(Formula formula) {
        if (formula.isLargerThan(MOST_PARTS)) {
            throw new Algebra.Failure("the formula is too large to expand");
        }
        return formula;
    }

    Formula of(Formula formula) {
        return Folding.fold(Folding.fold(formula).rewrite(this::normalise));
    }

    private Formula normalise(Formula part) {
        if (part.calls("atom") && !atoms) {
            return ZERO;
        }
        if (part.calls("moment_above")) {
            return whole(part)
                    .map(whole -> whole.minus(new Formula.Call("moment_below", part.operands())))
                    .orElse(part);
        }
        return part.calls("integral") ? integral(part) : part;
    }

    /** A normal form for a law with this largest size, from where a partial moment is the whole one. */
    static Formula endingAt(BigFraction largest, Formula normal) {
        return normal.rewrite(part -> part.calls("moment_below")
                        && part.operand(1) instanceof Formula.Constant size
                        && size.value().compareTo(largest) >= 0
                ? whole(part).orElse(part)
                : part);
    }

    /** The moment that this is a part of, if it has a name. */
    private static Optional<Formula> whole(Formula partialMoment) {
        return partialMoment.operand(0) instanceof Formula.Constant order
                        && order.value().isInteger()
                        && order.value().signum() >= 0
                        && order.value().doubleValue() <= 3
                ? Optional.of(moment(order.value().intValue()))
                : Optional.empty();
    }

    private static Formula moment(int order) {
        return order == 0 ? ONE : Formula.name("m" + order);
    }

    private Formula integral(Formula integral) {
        // The name says how deep the integrals inside go, so it cannot clash with theirs.
        Formula t = Formula.name("#"
                + integral.operand(0)
                        .parts()
                        .filter(part -> part.calls("integral"))
                        .count());
        Formula body = integral.operand(0).with(integral.operand(1).toString(), t);
        Formula from = integral.operand(2);
        Formula to = integral.operand(3);
        Optional<Formula> closed = closedForm(body, t, from, to);
        if (closed.isPresent()) {
            return closed.orElseThrow();
        }
        for (Formula known : integrals) {
            if (known.operands().subList(1, 4).equals(List.of(t, from, to))) {
                Optional<Formula> factor = factor(body, known.operand(0), t);
                if (factor.isPresent()) {
                    return factor.orElseThrow().times(known);
                }
            }
        }
        Formula renamed = Formula.call("integral", body, t, from, to);
        integrals.add(renamed);
        return renamed;
    }

    /** Integrals of t^k times the density or the tail are partial moments. */
    private static Optional<Formula> closedForm(Formula body, Formula t, Formula from, Formula to) {
        for (int k = 0; k <= 3; k++) {
            int order = k;
            Formula power = Formula.apply(Operator.POWER, t, Formula.of(k));
            Optional<Formula> ofDensity = factor(body, power.times(Formula.call("pdf", t)), t);
            if (ofDensity.isPresent()) {
                return ofDensity.map(factor -> factor.times(
                        below(order, to).minus(from.equals(Formula.name("min_size")) ? ZERO : below(order, from))));
            }
            Optional<Formula> ofTail = k == 3
                    ? Optional.empty()
                    : factor(body, power.times(ONE.minus(Formula.call("moment_below", ZERO, t))), t);
            if (ofTail.isPresent()) {
                return ofTail.map(factor -> factor.times(capped(order + 1, to).minus(capped(order + 1, from)))
                        .over(Formula.of(order + 1)));
            }
        }
        return Optional.empty();
    }

    private static Formula below(int order, Formula size) {
        return size.equals(ZERO)
                ? ZERO
                : isTheEnd(size) ? moment(order) : Formula.call("moment_below", Formula.of(order), size);
    }

    private static Formula capped(int order, Formula size) {
        return size.equals(ZERO) || isTheEnd(size)
                ? below(order, size)
                : below(order, size)
                        .plus(Formula.apply(Operator.POWER, size, Formula.of(order))
                                .times(ONE.minus(below(0, size))));
    }

    private static boolean isTheEnd(Formula size) {
        return size.equals(Formula.name("inf")) || size.equals(Formula.name("max_size"));
    }

    /** The factor, free of t, by which the body is a multiple of the kernel, if there is one. */
    private static Optional<Formula> factor(Formula body, Formula kernel, Formula t) {
        Formula factor = Folding.fold(frozen(body, t).over(frozen(kernel, t)));
        return Algebra.isZero(body.minus(factor.times(kernel))) ? Optional.of(factor) : Optional.empty();
    }

    /** The formula with every unknown that depends on t set to a number. */
    private static Formula frozen(Formula formula, Formula t) {
        if (!formula.uses(t.toString())) {
            return formula;
        }
        return Algebra.symbols(formula).findFirst().equals(Optional.of(formula))
                ? Formula.of(BigFraction.ONE_THIRD)
                : formula.mapOperands(operand -> frozen(operand, t));
    }
}
