package org.queuecheck.analytic.enclosure;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.evaluate.Calculus;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.symbolic.Ends;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.LawPieces;
import org.queuecheck.analytic.symbolic.Marker;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.model.Memo;
import org.queuecheck.model.formula.Arithmetic;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Rationals;

/**
 * Bounds the names and calls of a normal form over a box, wherever they have a value. A range of the size x must have
 * no atom or end of the law inside, and leaves out those at its ends. Not for use by several threads.
 */
public final class Enclosures {
    /** How finely an integral is bounded at each level of effort. */
    private static final List<BoundedIntegral.Fineness> LEVELS = List.of(
            new BoundedIntegral.Fineness(24, 0, 1e-3),
            new BoundedIntegral.Fineness(32, 2, 1e-5),
            new BoundedIntegral.Fineness(80, 6, 1e-9),
            new BoundedIntegral.Fineness(300, 10, 2e-14));

    /** At this level, an integral with constant parameters has nearly all the digits of a double. */
    public static final int PRECISE = LEVELS.size() - 1;

    /** Between neighbours of a grid, the share in the tail falls by less than this factor. */
    private static final double GRID_RATIO = 1.15;

    private static final Formula X = Formula.name("x");

    private final LawTable table;
    private final Scope scope;
    private final Map<Formula, BoundedIntegral> integrators = new HashMap<>();
    private final Memo<List<Object>, Interval> integrals = new Memo<>(Integer.MAX_VALUE);
    private final Map<List<Object>, NavigableMap<BigFraction, Interval>> anchors = new HashMap<>();
    private final Map<List<Object>, Formula> densities = new HashMap<>();

    public Enclosures(LawTable table, Scope scope) {
        this.table = table;
        this.scope = scope;
    }

    /** The share of the second moment, or else of the mean, that lies beyond a size; roughly. */
    public double tailShare(BigFraction size) {
        int order = Math.min(2, table.laws.finiteOrder());
        return table.at(size).split(order).above().high() / table.whole(order).high();
    }

    /** Sizes inside an open piece of the law, close wherever the load above them changes, as far as that counts. */
    public List<BigFraction> grid(Box.Side piece, double negligibleShare) {
        double first = tailShare(piece.from());
        BigFraction end = piece.to();
        double last = end == null ? 0 : tailShare(end);
        Optional<BigFraction> cut = Midpoints.between(piece, table.law.mean());
        boolean fine = first < negligibleShare
                || (first < GRID_RATIO * last
                        && (piece.from().signum() == 0
                                || piece.end().compareTo(piece.from().multiply(2)) < 0));
        if (fine || cut.isEmpty()) {
            return List.of();
        }
        List<BigFraction> grid = new ArrayList<>(grid(new Box.Side(piece.from(), cut.orElseThrow()), negligibleShare));
        grid.add(cut.orElseThrow());
        grid.addAll(grid(new Box.Side(cut.orElseThrow(), end), negligibleShare));
        return grid;
    }

    public Interval of(Formula formula, Map<String, Box.Side> box, int level) {
        if (formula instanceof Formula.Constant number) {
            return Interval.of(number.value());
        }
        Box.Side load = box.get("rho");
        if (formula.equals(SignedVariables.IDLE) && load != null) {
            return Interval.of(BigFraction.ONE.subtract(load.from()))
                    .hull(Interval.of(BigFraction.ONE.subtract(load.end())));
        }
        if (formula instanceof Formula.Name name) {
            Box.Side side = box.get(name.name());
            return side != null ? interval(side) : table.constant(Definitions.expand(formula));
        }
        if (formula instanceof Formula.Call call) {
            return call(call, box, level);
        }
        return formula.isStatement()
                ? Interval.ALL
                : Arithmetic.apply(
                        ((Formula.Operation) formula).operator(), index -> of(formula.operand(index), box, level));
    }

    private static Interval interval(Box.Side side) {
        BigFraction end = side.to();
        return new Interval(
                Interval.of(side.from()).low(),
                end == null ? Double.POSITIVE_INFINITY : Interval.of(end).high());
    }

    private Interval call(Formula.Call call, Map<String, Box.Side> box, int level) {
        Box.Side sizes = box.get("x");
        Optional<Interval> ofLaw = sizes == null
                ? Optional.empty()
                : SizeStretch.bounds(call, X).map(bounds -> bounds.apply(SizeStretch.of(table, sizes)));
        if (ofLaw.isPresent()) {
            return ofLaw.orElseThrow();
        }
        if (call.calls(Builtin.INTEGRAL)) {
            return integral(call, box, level);
        }
        if (call.calls(Marker.SCALED)) {
            return scaledIntegral(call, box, level);
        }
        if (call.parts().noneMatch(Calculus::isCalledBy)
                && box.entrySet().stream().allMatch(side -> side.getValue().isPoint() || !call.uses(side.getKey()))) {
            Map<String, Box.Side> used = Maps.filterKeys(box, call::uses);
            return table.constant(call.with(Maps.transformValues(used, side -> Formula.of(side.from()))));
        }
        if (!(call.head() instanceof Builtin function)) {
            return Interval.ALL;
        }
        Supplier<Interval> last = () -> of(call.lastOperand(), box, level);
        return switch (function) {
            case PDF, DIFF -> sizes == null ? Interval.ALL : density(call, sizes, box, level);
            case EXP -> last.get().exp();
            case LOG -> last.get().log();
            case SQRT -> last.get().sqrt();
            case ABS -> last.get().abs();
            case ERFC -> monotone(call, last.get(), box);
            case MOMENT_BELOW, MOMENT_ABOVE ->
                LawClass.orderOf(call).isPresent() ? monotone(call, last.get(), box) : Interval.ALL;
            case GAMMA_LOWER, GAMMA_UPPER, POLYLOG -> {
                // Below 0 these may turn.
                Interval z = last.get();
                yield z.low() >= 0 ? monotone(call, z, box) : Interval.ALL;
            }
            default -> Interval.ALL;
        };
    }

    /** A function that only rises or only falls in its last operand lies between its values at the ends. */
    private Interval monotone(Formula.Call call, Interval last, Map<String, Box.Side> box) {
        if (!last.isFinite()
                || (call.operands().size() > 1 && box.keySet().stream().anyMatch(call.operand(0)::uses))) {
            return Interval.ALL;
        }
        DoubleFunction<Interval> at = end -> {
            List<Formula> operands = new ArrayList<>(call.operands());
            operands.set(operands.size() - 1, Formula.of(Rationals.of(new BigDecimal(end))));
            return table.constant(new Formula.Call(call.head(), operands));
        };
        return at.apply(last.low()).hull(at.apply(last.high()));
    }

    private Interval density(Formula call, Box.Side sizes, Map<String, Box.Side> box, int level) {
        BigFraction sample = LawPieces.inside(sizes);
        Formula closed = densities.computeIfAbsent(
                List.of(call, table.pieceOf(sample)), key -> LawPieces.near(sample, X, call, table.law));
        return closed.parts().anyMatch(LawClass::takesSize) ? Interval.ALL : of(closed, box, level);
    }

    /** An integral from 0 to x, over x, is also a mean of the integrand. That alone helps at x = 0. */
    private Interval scaledIntegral(Formula call, Map<String, Box.Side> box, int level) {
        Formula integral = call.operand(0);
        Box.Side sizes = box.get("x");
        if (sizes == null
                || !integral.calls(Builtin.INTEGRAL)
                || !call.operand(1).equals(X)) {
            return Interval.ALL;
        }
        Interval quotient = integral(integral, box, level).times(interval(sizes).reciprocal());
        Formula body = integral.operand(0).with(integral.operand(1).toString(), X);
        if (sizes.from().signum() > 0 || integral.operand(0).uses("x")) {
            return quotient;
        }
        Ends near = new Ends(table.laws, SignedVariables.signs(scope), X, Ends.End.ZERO);
        return quotient.meet(of(near.rewrite(body), box, level));
    }

    private Interval integral(Formula integral, Map<String, Box.Side> box, int level) {
        Map<String, Box.Side> others = new TreeMap<>(box);
        others.keySet()
                .removeIf(name -> !integral.operand(0).uses(name)
                        || name.equals(integral.operand(1).toString()));
        Optional<Box.Side> from = end(integral.operand(2), box);
        Optional<Box.Side> to = end(integral.operand(3), box);
        boolean whole = integral.operand(3).equals(Formula.name("inf"));
        if (from.filter(Box.Side::isPoint).isEmpty() || (to.isEmpty() && !whole)) {
            return Interval.ALL;
        }
        Formula key = Builtin.INTEGRAL.of(integral.operand(0), integral.operand(1), Formula.of(0), Formula.of(0));
        BigFraction start = from.orElseThrow().from();
        BoundedIntegral integrator = integrators.computeIfAbsent(key, unused -> new BoundedIntegral(key, table, scope));
        if ((integrator.hasMass && integral.operand(2).equals(Formula.name("min_size")))
                || start.signum() < 0
                || to.filter(side -> side.from().compareTo(start) < 0).isPresent()) {
            return Interval.ALL;
        }
        Box.Side loads = others.get("rho");
        if (loads != null && !loads.isPoint() && integrator.isMonotoneOver(loads)) {
            // Neighbouring boxes share these two, and nothing is lost to the width of the load.
            Map<String, Box.Side> edge = new HashMap<>(box);
            edge.put("rho", Box.Side.at(loads.from()));
            Interval atLeastLoad = integral(integral, edge, level);
            edge.put("rho", Box.Side.at(loads.end()));
            return atLeastLoad.hull(integral(integral, edge, level));
        }
        Function<Formula, Interval> constants = formula -> of(formula, others, level);
        BiFunction<Interval, Box.Side, Interval> extend =
                (before, range) -> integrator.over(before, range, LEVELS.get(level), constants);
        Box.Side ends = whole ? null : to.orElseThrow();
        // One bound on the integrand holds from the start of the stretch of ends to any place in it.
        Interval rest = ends == null || ends.isPoint()
                ? Interval.ZERO
                : integrals.get(List.of(key, ends, others), unused -> integrator.partOf(ends, constants));
        if (ends != null && level > 0 && start.signum() == 0) {
            return rest.plus(anchored(List.of(key, others, level), ends.from(), extend));
        }
        Box.Side range = new Box.Side(start, ends == null ? null : ends.from());
        return rest.plus(
                integrals.get(List.of(key, range, others, level), unused -> extend.apply(Interval.ZERO, range)));
    }

    private Optional<Box.Side> end(Formula limit, Map<String, Box.Side> box) {
        return Optional.ofNullable(limit.equals(X) ? box.get("x") : null)
                .or(() -> RationalForms.number(
                                LawPieces.constant(limit, table.law).orElse(limit))
                        .map(Box.Side::at));
    }

    /** Extends an integral from the nearest size at which it is known. */
    private Interval anchored(List<Object> key, BigFraction size, BiFunction<Interval, Box.Side, Interval> extend) {
        NavigableMap<BigFraction, Interval> known =
                anchors.computeIfAbsent(key, unused -> new TreeMap<>(Map.of(BigFraction.ZERO, Interval.ZERO)));
        Map.Entry<BigFraction, Interval> before = requireNonNull(known.floorEntry(size));
        if (before.getKey().equals(size)) {
            return before.getValue();
        }
        Interval value = extend.apply(before.getValue(), new Box.Side(before.getKey(), size));
        known.put(size, value);
        return value;
    }
}
