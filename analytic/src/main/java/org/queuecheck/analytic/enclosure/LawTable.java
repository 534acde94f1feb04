package org.queuecheck.analytic.enclosure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Certified;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.LawPieces;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.Memo;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;

/** One law's partial moments at the sizes where ranges are cut. Not for use by several threads. */
public final class LawTable {
    private static final int DIGITS = 22;

    /** Proofs of several claims meet the same law at the same sizes. Each is charged as if it were the first. */
    private static final Memo<List<Object>, Interval> SHARED = new Memo<>(200_000);

    final SizeLaw law;
    final LawClass laws;
    final Work work;

    private final Certified certified;
    private final NavigableSet<BigFraction> breaks;
    private final Map<BigFraction, Optional<Function<Jet, Jet>>> densities = new HashMap<>();
    private final Map<BigFraction, Point> points = new HashMap<>();
    private final Map<SizeStretch, Optional<Point>> middles = new HashMap<>();
    private final Map<Formula, Interval> constants = new HashMap<>();

    public LawTable(SizeLaw law, Work work) {
        this.law = law;
        this.work = work;
        laws = LawClass.of(law);
        breaks = law.breaks();
        certified = new Certified(law, DIGITS, new Budget(Long.MAX_VALUE));
    }

    /** The value of a formula that has no variable and no calculus. */
    Interval constant(Formula formula) {
        return constants.computeIfAbsent(formula, key -> {
            work.spendOnBall();
            return SHARED.get(List.of(law, key), unused -> Interval.of(certified.value(key, Map.of())));
        });
    }

    /** The density just above a size, as a function on series. */
    Optional<Function<Jet, Jet>> densityAfter(Point point) {
        Box.Side piece = new Box.Side(lastBreakUpTo(point.size), breaks.higher(point.size));
        return densities.computeIfAbsent(piece.from(), key -> {
            Formula x = Formula.name("x");
            Formula closed = LawPieces.near(LawPieces.inside(piece), x, Builtin.PDF.of(x), law);
            return closed.parts().anyMatch(LawClass::takesSize)
                    ? Optional.empty()
                    : Optional.of(Jet.compile(closed, x, this::constant));
        });
    }

    /** The range between the law's breaks that holds a size, or the size alone if it is a break. */
    Box.Side pieceOf(BigFraction size) {
        return new Box.Side(lastBreakUpTo(size), breaks.ceiling(size));
    }

    private BigFraction lastBreakUpTo(BigFraction size) {
        return Objects.requireNonNullElse(breaks.floor(size), BigFraction.ZERO);
    }

    Point at(BigFraction size) {
        return points.computeIfAbsent(size, Point::new);
    }

    Optional<Point> middle(SizeStretch stretch) {
        return middles.computeIfAbsent(
                stretch, key -> Midpoints.between(key.side(), law.mean()).map(this::at));
    }

    /** E[X^k; X <= size] and E[X^k; X > size]. */
    record Split(Interval below, Interval above) {}

    final class Point {
        final BigFraction size;
        final Interval at;
        private final @Nullable Split[] splits = new Split[LawClass.EVERY_ORDER + 1];
        private final Interval atom;

        private Point(BigFraction size) {
            this.size = size;
            at = Interval.of(size);
            int index = law.atoms().indexOf(size);
            atom = index < 0
                    ? Interval.ZERO
                    : Interval.of(law.atoms().probabilities().get(index));
        }

        /** E[X^k; X = size]. */
        Interval atom(int k) {
            return atom.high() == 0 ? atom : atom.times(at.pow(k));
        }

        /** The larger part is the whole less the smaller, which saves an evaluation. */
        Split split(int k) {
            Split known = splits[k];
            if (known != null) {
                return known;
            }
            Function<Builtin, Interval> part = function ->
                    constant(function.of(Formula.of(k), Formula.of(size))).notNegative();
            Interval whole = whole(k);
            boolean belowFirst = !laws.hasMoment(k) || at.low() < law.mean();
            Interval first = part.apply(belowFirst ? Builtin.MOMENT_BELOW : Builtin.MOMENT_ABOVE);
            Interval second = first.high() < 0.99 * whole.low()
                    ? whole.minus(first).notNegative()
                    : part.apply(belowFirst ? Builtin.MOMENT_ABOVE : Builtin.MOMENT_BELOW);
            Split split = belowFirst ? new Split(first, second) : new Split(second, first);
            splits[k] = split;
            return split;
        }
    }

    Interval whole(int order) {
        return constant(LawClass.moment(order)).notNegative();
    }
}
