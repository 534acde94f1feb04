package org.queuecheck.analytic.enclosure;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.Marker;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/**
 * One size, or a range of sizes without the atoms and ends of the law, none of which lies inside it. Partial moments are
 * monotone, so their values at its ends bound them.
 *
 * @param to null for infinity
 */
record SizeStretch(LawTable table, LawTable.Point from, LawTable.@Nullable Point to) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    static SizeStretch of(LawTable table, Box.Side side) {
        BigFraction end = side.to();
        return new SizeStretch(table, table.at(side.from()), end == null ? null : table.at(end));
    }

    Box.Side side() {
        return new Box.Side(from.size, to == null ? null : to.size);
    }

    boolean isPoint() {
        return from.equals(to);
    }

    Interval size() {
        return new Interval(from.at.low(), to == null ? INFINITY : to.at.high());
    }

    /** E[X^k; X <= x] just before the end. */
    private Interval belowEnd(int k) {
        return to == null
                ? table.whole(k)
                : to.split(k).below().minus(to.atom(k)).notNegative();
    }

    private Interval aboveEnd(int k) {
        return to == null ? Interval.ZERO : to.split(k).above().plus(to.atom(k));
    }

    Interval below(int k) {
        return isPoint() ? from.split(k).below() : from.split(k).below().hull(belowEnd(k));
    }

    Interval above(int k) {
        return isPoint() ? from.split(k).above() : from.split(k).above().hull(aboveEnd(k));
    }

    /** E[X^k; X in the stretch]. */
    Interval moment(int k) {
        if (isPoint()) {
            return from.atom(k);
        }
        Interval byLower = belowEnd(k).minus(from.split(k).below());
        return byLower.meet(from.split(k).above().minus(aboveEnd(k))).notNegative();
    }

    Interval length() {
        return to == null
                ? new Interval(0, INFINITY)
                : isPoint() ? Interval.ZERO : to.at.minus(from.at).notNegative();
    }

    /** Bounds on a name or call of the size over any stretch, if it is a monotone function of the law or a scaled one. */
    static Optional<Function<SizeStretch, Interval>> bounds(Formula leaf, Formula size) {
        if (leaf.equals(size)) {
            return Optional.of(SizeStretch::size);
        }
        if (leaf.calls(Marker.SCALED) && leaf.operand(1).equals(size)) {
            return scaled(
                    leaf.operand(0), size, RationalForms.whole(leaf.operand(2)).orElseThrow());
        }
        if (!LawClass.takesSize(leaf) || !leaf.lastOperand().equals(size)) {
            return Optional.empty();
        }
        if (leaf.calls(Builtin.ATOM)) {
            return Optional.of(stretch -> stretch.isPoint() ? stretch.from.atom(0) : Interval.ZERO);
        }
        boolean below = leaf.calls(Builtin.MOMENT_BELOW);
        return LawClass.orderOf(leaf)
                .filter(k -> k >= 0)
                .map(k -> stretch -> below ? stretch.below(k) : stretch.above(k));
    }

    /** Where the size tends to 0 or infinity, a product of bounds is of no use, but a moment of another order is. */
    private static Optional<Function<SizeStretch, Interval>> scaled(Formula inner, Formula size, int power) {
        if (inner.equals(Formula.of(1))) {
            return Optional.of(stretch -> stretch.size().pow(power));
        }
        int order = LawClass.orderOf(inner).orElse(0) + power;
        boolean below = inner.calls(Builtin.MOMENT_BELOW) && power < 0 && order >= 0;
        boolean above = inner.calls(Builtin.MOMENT_ABOVE) && power > 0;
        return bounds(inner, size).map(plain -> stretch -> {
            Interval product = plain.apply(stretch).times(stretch.size().pow(power));
            double most = below
                    ? stretch.below(order).high()
                    : above ? stretch.above(order).high() : INFINITY;
            // The integral to infinity relies on that bound, where it is not the least.
            return stretch.to == null && above ? new Interval(0, most) : product.meet(new Interval(0, most));
        });
    }

    /** Its two halves, unless it is too short to cut. */
    List<SizeStretch> halves() {
        return table.middle(this)
                .map(middle -> List.of(new SizeStretch(table, from, middle), new SizeStretch(table, middle, to)))
                .orElse(List.of());
    }
}
