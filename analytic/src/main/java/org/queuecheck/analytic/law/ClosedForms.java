package org.queuecheck.analytic.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.CombinatoricsUtils;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.size.Component;
import org.queuecheck.model.size.Parameter;
import org.queuecheck.model.size.SizeLaw;

/** A size law's density and partial moments as formulas, with a condition at each end and atom. */
public final class ClosedForms {
    private static final int MOST_COMPONENTS = 30;
    private static final Formula ZERO = Formula.of(0);

    private ClosedForms() {}

    /** Whether this calls one of the functions that have a closed form here. */
    public static boolean covers(Formula formula) {
        return formula.callsAny(
                Builtin.PDF, Builtin.ATOM, Builtin.MOMENT_BELOW, Builtin.MOMENT_ABOVE, Builtin.OWN_ABOVE);
    }

    /** A function of the law, if it has a closed form of a modest size. The order is that of a partial moment. */
    public static Optional<Formula> of(Formula.Call call, int order, SizeLaw sizes) {
        List<Component> components = sizes.components();
        if (!covers(call)
                || components.size() > MOST_COMPONENTS
                || (order < 0
                        && components.stream().anyMatch(part -> part.shift().signum() != 0))) {
            return Optional.empty();
        }
        return components.stream()
                .map(part -> part.weight().exact().times(of(call, part, order)))
                .reduce(Formula::plus);
    }

    /** E[exp(-sX)] for a positive s, if it has a closed form. {@code parameters} writes those that may be irrational. */
    public static Optional<Formula> transform(SizeLaw sizes, Function<Parameter, Formula> parameters) {
        if (sizes.components().size() > MOST_COMPONENTS
                || !sizes.components().stream()
                        .allMatch(part -> ShapeTransform.forms(part.shape(), Parameter::exact)
                                .isPresent())) {
            return Optional.empty();
        }
        return sizes.components().stream()
                .map(part -> parameters
                        .apply(part.weight())
                        .times(Formula.parse("exp(-(a * s))").with("a", Formula.of(part.shift())))
                        .times(ShapeTransform.forms(part.shape(), parameters)
                                .orElseThrow()
                                .whole()))
                .reduce(Formula::plus)
                .map(Folding::fold);
    }

    public static boolean isExponential(SizeLaw sizes) {
        return sizes.components().size() == 1 && sizes.components().get(0).isExponential();
    }

    /** A call of {@code busy_root} under exponential sizes of this mean, for which its equation is quadratic. */
    public static Formula exponentialRoot(Formula call, Formula mean) {
        return Formula.parse("(s + r - 1 / m + sqrt((s + r + 1 / m)^2 - 4 * r / m)) / 2")
                .with(Map.of("r", call.operand(0), "s", call.operand(1), "m", mean));
    }

    private static Formula of(Formula.Call call, Component part, int order) {
        Formula size = call.lastOperand();
        Formula least = Formula.of(part.least());
        if (call.calls(Builtin.ATOM)) {
            return part.isAtom()
                    ? Builtin.IF.of(Formula.apply(Operator.EQUAL, size, least), Formula.of(1), ZERO)
                    : ZERO;
        }
        Formula whole = part.hasMoment(order) ? shifted(part, order, ShapeFormulas::moment) : Formula.name("inf");
        Formula before = call.calls(Builtin.PDF) || call.calls(Builtin.MOMENT_BELOW) ? ZERO : whole;
        Formula beyond = call.calls(Builtin.MOMENT_BELOW) ? whole : ZERO;
        Formula within;
        if (call.calls(Builtin.PDF)) {
            within = ShapeFormulas.of(part.shape(), 0, Parameter::exact).density();
        } else if (!part.hasMoment(order) && call.calls(Builtin.MOMENT_BELOW) == (order < 0)) {
            within = whole;
        } else if (!call.calls(Builtin.MOMENT_BELOW)) {
            within = shifted(part, order, ShapeFormulas::above);
        } else {
            within = order < 0
                    ? whole.minus(shifted(part, order, ShapeFormulas::above))
                    : shifted(part, order, ShapeFormulas::below);
        }
        Formula inside = within.with("y", Folding.fold(size.minus(Formula.of(part.shift()))));
        return Builtin.IF.of(
                Formula.apply(Operator.LESS, size, least),
                before,
                part.isAtom()
                        ? beyond
                        : part.largest()
                                .<Formula>map(max -> Builtin.IF.of(
                                        Formula.apply(Operator.LESS, size, Formula.of(max)), inside, beyond))
                                .orElse(inside));
    }

    /** A moment of shift + Y from those of Y, by the binomial theorem. */
    private static Formula shifted(Component part, int order, Function<ShapeFormulas, Formula> kind) {
        BigFraction shift = part.shift();
        return IntStream.rangeClosed(shift.signum() == 0 ? order : 0, order)
                .mapToObj(k -> Formula.of(
                                k == order
                                        ? BigFraction.ONE
                                        : shift.pow(order - k)
                                                .multiply(CombinatoricsUtils.binomialCoefficient(order, k)))
                        .times(kind.apply(ShapeFormulas.of(part.shape(), k, Parameter::exact))))
                .reduce(Formula::plus)
                .orElseThrow();
    }
}
