package org.queuecheck.analytic.enclosure;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.Derivatives;
import org.queuecheck.analytic.symbolic.Ends;
import org.queuecheck.analytic.symbolic.Integrand;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.LawPieces;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.analytic.symbolic.Signs;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * Bounds an integral stretch by stretch, and halves the stretch with the widest bound. One bound is the range of the
 * integrand times the stretch's probability and length. Another integrates a Taylor polynomial, with the next
 * coefficient bounded over the whole stretch; it needs a smooth stretch clear of 0 and infinity.
 */
final class BoundedIntegral {
    /**
     * At most so many stretches, with Taylor polynomials of this even order, or none at order 0. A stretch is left whole
     * once its bound is narrower than {@code share} of the integral.
     */
    record Fineness(int stretches, int order, double share) {}

    /** The factors of dF and of dt. */
    private record Form(RatioBounds weight, RatioBounds smooth) {}

    /** The series that do not depend on the load, and so serve many boxes. */
    private record LawSeries(Jet density, IntFunction<Jet> variables) {}

    private record Part(SizeStretch stretch, Interval value) {}

    private static final Interval TWICE = new Interval(0, 2);

    /** No Taylor polynomial is tried on a stretch whose ends differ by this factor. */
    private static final double WIDEST_TAYLOR_RATIO = 8;

    /** Whether the integral may jump at an atom. */
    final boolean hasMass;

    private final LawTable table;
    private final Formula t;
    private final boolean monotoneInLoad;
    private final boolean regularAtLoadZero;
    private final Form middle;
    private final Form nearZero;
    private final Optional<Form> toInfinity;
    private final int orderAtInfinity;
    private final List<SignedVariables.Variable> variables;
    private final Map<List<Object>, LawSeries> known = new HashMap<>();
    private final Map<Integer, Function<SizeStretch, Interval>> varying = new HashMap<>();

    BoundedIntegral(Formula integral, LawTable table, Scope scope) {
        this.table = table;
        t = integral.operand(1);
        SignedVariables chart = SignedVariables.forBoxes(scope);
        BiFunction<Formula, Formula, Form> form =
                (weight, smooth) -> new Form(new RatioBounds(chart.of(weight)), new RatioBounds(chart.of(smooth)));
        Integrand parts = Integrand.of(integral.operand(0), t);
        hasMass = parts.hasWeight();
        monotoneInLoad = isMonotoneInLoad(integral.operand(0), t, scope);
        regularAtLoadZero = monotoneInLoad && isRegularAtLoadZero(integral.operand(0), SignedVariables.signs(scope));
        Ends far = new Ends(table.laws, SignedVariables.signs(scope), t, Ends.End.INFINITY);
        Ends near = new Ends(table.laws, SignedVariables.signs(scope), t, Ends.End.ZERO);
        middle = form.apply(Ends.unscaled(far.rewrite(parts.weight())), Ends.unscaled(far.rewrite(parts.smooth())));
        nearZero = form.apply(near.rewrite(parts.weight()), near.rewrite(parts.smooth()));
        Optional<Ends> convergent = far.convergent(integral.operand(0));
        orderAtInfinity = convergent.map(Ends::order).orElse(0);
        toInfinity = convergent.map(ends -> form.apply(
                ends.rewrite(parts.weight().over(RationalForms.power(t, ends.order()))),
                ends.rewrite(parts.smooth().times(t))));
        variables = chart.variables();
        for (int i = 0; i < variables.size(); i++) {
            Formula meaning = variables.get(i).meaning();
            if (meaning.uses(t.toString())) {
                varying.put(i, SizeStretch.bounds(meaning, t).orElse(stretch -> Interval.ALL));
            }
        }
    }

    /** Whether the integral lies between its values at the two ends of these loads. */
    boolean isMonotoneOver(Box.Side loads) {
        return monotoneInLoad
                && !BigFraction.ONE.equals(loads.to())
                && (loads.from().signum() > 0 || regularAtLoadZero);
    }

    /** Whether no divisor vanishes with the load. Bounds hold only where there is a value, so 0 / 0 may get any. */
    private static boolean isRegularAtLoadZero(Formula body, Signs signs) {
        try {
            return body.parts()
                    .filter(part -> part.is(Operator.DIVIDE)
                            || (part.is(Operator.POWER) && !Signs.NONE.isPositive(part.operand(1))))
                    .map(part -> part.operand(part.is(Operator.DIVIDE) ? 1 : 0))
                    .filter(divisor -> divisor.uses("rho"))
                    .allMatch(divisor -> signs.isNotZero(Folding.fold(divisor.with("rho", Formula.of(0)))));
        } catch (Declined noValue) {
            return false;
        }
    }

    /** Whether the integrand only rises with the load, or only falls, at every size of every law. */
    private static boolean isMonotoneInLoad(Formula body, Formula t, Scope scope) {
        try {
            SignedVariables chart = SignedVariables.cutAt(t, scope);
            return chart.of(Derivatives.of(body, Formula.name("rho"))).powers().keySet().stream()
                    .allMatch(chart::isNeverNegative);
        } catch (Declined noDerivative) {
            return false;
        }
    }

    /** {@code before} plus the integral over the open range, and the atoms in it and at its end. */
    Interval over(Interval before, Box.Side range, Fineness fineness, Function<Formula, Interval> constants) {
        Map<Integer, Interval> fixed = fixed(constants);
        Function<SizeStretch, Part> part = stretch -> {
            Interval value = byRange(stretch, fixed, measure -> measure);
            return new Part(
                    stretch, fineness.order == 0 ? value : value.meet(byTaylor(stretch, fixed, fineness.order)));
        };
        PriorityQueue<Part> parts = new PriorityQueue<>(Comparator.comparingDouble(each -> -each.value.width()));
        Interval sum = before;
        for (Box.Side piece : range.isPoint() ? List.<Box.Side>of() : LawPieces.of(table.law, range)) {
            if (!piece.isPoint()) {
                parts.add(part.apply(SizeStretch.of(table, piece)));
            } else if (!piece.from().equals(range.from())) {
                sum = sum.plus(part.apply(SizeStretch.of(table, piece)).value);
            }
        }
        double largest = before.abs().low();
        for (int cuts = 1;
                cuts < fineness.stretches
                        && !parts.isEmpty()
                        && parts.element().value.width() > fineness.share * largest;
                cuts++) {
            Part widest = parts.remove();
            List<Part> halves = widest.stretch.halves().stream().map(part).toList();
            parts.addAll(halves);
            sum = halves.isEmpty() ? sum.plus(widest.value) : sum;
            largest =
                    halves.stream().mapToDouble(half -> half.value.abs().low()).reduce(largest, Math::max);
        }
        // From the smallest, so that rounding adds least.
        return Stream.concat(Stream.of(sum), parts.stream().map(Part::value))
                .sorted(Comparator.comparingDouble(value -> value.abs().high()))
                .reduce(Interval.ZERO, Interval::plus);
    }

    /** The integral from the start of an open stretch to any place in it. */
    Interval partOf(Box.Side stretch, Function<Formula, Interval> constants) {
        return byRange(SizeStretch.of(table, stretch), fixed(constants), measure -> measure.hull(Interval.ZERO));
    }

    private Map<Integer, Interval> fixed(Function<Formula, Interval> constants) {
        Map<Integer, Interval> fixed = new HashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            if (!varying.containsKey(i)) {
                fixed.put(i, constants.apply(variables.get(i).meaning()));
            }
        }
        return fixed;
    }

    /** {@code share} gives the part of each measure that is integrated over. */
    private Interval byRange(SizeStretch stretch, Map<Integer, Interval> fixed, UnaryOperator<Interval> share) {
        table.work.spend(5 + (middle.weight.size() + middle.smooth.size()) / 10);
        Map<Integer, Interval> values = new HashMap<>(fixed);
        IntFunction<Interval> value = i -> values.computeIfAbsent(
                i, key -> requireNonNull(varying.get(key)).apply(stretch));
        BiFunction<RatioBounds, Interval, Interval> integral = (factor, measure) ->
                measure.equals(Interval.ZERO) ? measure : factor.at(value).times(share.apply(measure));
        if (stretch.to() == null) {
            // Against dt/t, each term of the smooth factor has an integral between 0 and its own bound. The positive
            // and the negative terms may each reach that, times a factor of either sign: hence twice the range.
            return toInfinity
                    .map(form -> integral.apply(form.weight, stretch.moment(orderAtInfinity))
                            .plus(integral.apply(form.smooth, TWICE)))
                    .orElse(Interval.ALL);
        }
        Form form = stretch.from().size.signum() == 0 ? nearZero : middle;
        return integral.apply(form.weight, hasMass ? stretch.moment(0) : Interval.ZERO)
                .plus(integral.apply(form.smooth, stretch.length()));
    }

    private Interval byTaylor(SizeStretch stretch, Map<Integer, Interval> fixed, int order) {
        Optional<Function<Jet, Jet>> density =
                stretch.to() == null || stretch.isPoint() ? Optional.empty() : table.densityAfter(stretch.from());
        boolean isNarrow =
                stretch.size().high() < WIDEST_TAYLOR_RATIO * stretch.size().low();
        List<SizeStretch> halves = density.isPresent() && isNarrow ? stretch.halves() : List.of();
        if (halves.isEmpty()) {
            return Interval.ALL;
        }
        table.work.spend((10 + middle.weight.size() + middle.smooth.size()) * (order + 2L) * (order + 2) / 30);
        LawTable.Point centre = halves.get(1).from();
        Jet atCentre = integrand(new SizeStretch(table, centre, centre), fixed, density.orElseThrow(), order);
        Jet throughout = integrand(stretch, fixed, density.orElseThrow(), order);
        Interval before = stretch.from().at.minus(centre.at);
        Interval after = requireNonNull(stretch.to()).at.minus(centre.at);
        Interval sum = Interval.ZERO;
        // The order is even, so the power in the remainder has one sign.
        for (int k = order; k >= 0; k--) {
            Interval power = after.pow(k + 1)
                    .minus(before.pow(k + 1))
                    .times(Interval.of(k + 1).reciprocal());
            sum = sum.plus((k == order ? throughout : atCentre).term(k).times(power));
        }
        return sum;
    }

    private Jet integrand(SizeStretch stretch, Map<Integer, Interval> fixed, Function<Jet, Jet> density, int order) {
        LawSeries law = known.computeIfAbsent(List.of(stretch, order), key -> lawSeries(stretch, density, order));
        IntFunction<Jet> value = i -> fixed.containsKey(i) ? Jet.constant(fixed.get(i)) : law.variables.apply(i);
        Jet smooth = middle.smooth.series(value);
        return hasMass ? smooth.plus(middle.weight.series(value).times(law.density)) : smooth;
    }

    /** A partial moment of order k changes at the rate t^k times the density. */
    private LawSeries lawSeries(SizeStretch stretch, Function<Jet, Jet> density, int order) {
        table.work.spend((order + 2L) * (order + 2));
        Jet size = Jet.variable(stretch.size(), order);
        Jet mass = density.apply(size);
        Map<Integer, Jet> series = new HashMap<>();
        return new LawSeries(
                mass,
                index -> series.computeIfAbsent(index, i -> {
                    Formula meaning = variables.get(i).meaning();
                    if (meaning.equals(t) || meaning.equals(Builtin.ATOM.of(t))) {
                        return meaning.equals(t) ? size : Jet.constant(Interval.ZERO);
                    }
                    return LawClass.orderOf(meaning)
                            .filter(k -> k >= 0 && meaning.lastOperand().equals(t))
                            .map(k -> size.pow(k)
                                    .times(meaning.calls(Builtin.MOMENT_BELOW) ? mass : mass.negate())
                                    .integral(requireNonNull(varying.get(i)).apply(stretch), order))
                            .orElseGet(() -> Jet.variable(Interval.ALL, order).reciprocal());
                }));
    }
}
