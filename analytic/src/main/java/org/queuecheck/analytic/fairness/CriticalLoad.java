package org.queuecheck.analytic.fairness;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.enclosure.Enclosures;
import org.queuecheck.analytic.enclosure.Interval;
import org.queuecheck.analytic.proof.Condition;
import org.queuecheck.analytic.proof.Domain;
import org.queuecheck.analytic.proof.Proof;
import org.queuecheck.analytic.proof.RangeProver;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.Derivatives;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.LawPieces;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Rationals;

/**
 * The least load at which the excess D(x) is positive for some size. Samples suggest a root, of the tail's equation or
 * of a hump's. Enclosures then show that some size is unfair just above it, and none just below. Bisection shows that a
 * size which is unfair at a lower load would have stayed so, which rules those loads out.
 */
final class CriticalLoad {
    private static final List<BigFraction> MARGINS = Lists.numbers("2e-12,1e-10,1e-7");
    private static final BigFraction LIGHT = Rationals.parse("1e-9");
    private static final double HEAVIEST = 0.9999;

    /** The grid of sizes for the samples ends where this share of the second moment is left. */
    private static final double NEGLIGIBLE_TAIL = 1e-9;

    private static final String SOURCE = "that the load is fair";
    private static final Formula RHO = Formula.name("rho");

    /** A size, or else the limit of the excess for large sizes, with the excess there. */
    private record Peak(Optional<Box.Side> size, double excess) {}

    private final SizeLaw law;
    private final Work work;
    private final Enclosures enclosures;
    private final Curve excess;
    private final Curve slope;
    private final Optional<Curve> limit;
    private final List<Box.Side> pieces;

    /** {@code pieces} are the sizes that count, and {@code limit} is that of the excess if they have no end. */
    CriticalLoad(
            Curve excess, List<Box.Side> pieces, Optional<Curve> limit, SizeLaw law, Enclosures enclosures, Work work) {
        this.excess = excess;
        this.limit = limit;
        this.law = law;
        this.enclosures = enclosures;
        this.work = work;
        slope = excess.slope();
        this.pieces = pieces;
    }

    Real value() {
        Box.Side light = new Box.Side(BigFraction.ZERO, LIGHT);
        Box.Side first = pieces.get(0);
        Box.Side least = first.from().signum() == 0
                ? new Box.Side(BigFraction.ZERO, LIGHT.pow(10).multiply(Rationals.round(law.mean(), 1)))
                : first;
        if (Stream.concat(Stream.of(least), pieces.stream().filter(Box.Side::isPoint))
                .anyMatch(sizes -> excess.sign(light, sizes) > 0)) {
            return Real.ZERO;
        }
        double fair = Rationals.toDouble(LIGHT);
        for (double load = 0.5; load < HEAVIEST; load += Math.min(0.1, (1 - load) / 2)) {
            if (peak(load, 2).excess > 0) {
                Declined.unless(peak(fair, 2).excess < 0, "the lightest load is unfair");
                return certified(polished(new BrentSolver(1e-7).solve(200, each -> peak(each, 2).excess, fair, load)));
            }
            fair = load;
        }
        Condition always = Condition.of(fair(Domain.derived(excess.formula(), RHO, Formula.of(1), List.of())), SOURCE);
        Optional<Proof> proof = new RangeProver(work).prove(always, Condition.all(), scope(Map.of()), Set.of());
        Declined.unless(proof.isPresent(), "no root was found");
        return Real.ONE;
    }

    /** The secant method, from a root that is good to a few digits. */
    private double polished(double rough) {
        double earlier = rough - 1e-6;
        double before = peak(earlier, Enclosures.PRECISE).excess;
        double root = rough;
        for (int step = 0; step < 6 && Math.abs(root - earlier) > 1e-9; step++) {
            double here = peak(root, Enclosures.PRECISE).excess;
            double next = root - here * (root - earlier) / (here - before);
            Declined.unless(next > 0 && next < 1, "the root does not settle");
            earlier = root;
            before = here;
            root = next;
        }
        return root;
    }

    private Real certified(double guess) {
        BigFraction root = Rationals.round(guess, 14);
        Optional<Box.Side> size = peak(guess, 2).size;
        for (BigFraction margin : MARGINS) {
            Box.Side above = Box.Side.at(root.add(margin));
            BigFraction below = root.subtract(margin);
            Curve crossing = size.isPresent() ? excess : limit.orElseThrow();
            Box.Side where = size.orElse(Box.Side.at(BigFraction.ONE));
            if (crossing.sign(above, where) > 0 && crossing.sign(Box.Side.at(below), where) < 0) {
                Declined.unless(
                        new SignChanges(excess, slope, law, Box.Side.at(below))
                                .of(pieces)
                                .allMatch(stretch -> stretch.sign() < 0),
                        "a size is unfair below the root");
                Formula rises = Formula.apply(Operator.GREATER, Derivatives.of(excess.formula(), RHO), Formula.of(0));
                Condition staysUnfair = Condition.of(Formula.apply(Operator.OR, fair(excess.formula()), rises), SOURCE);
                Scope lower = scope(Map.of("rho", List.of(new Box.Side(BigFraction.ZERO, below))));
                Declined.unless(
                        new RangeProver(work).bisect(staysUnfair, lower).isPresent(), "a lower load may be unfair");
                return Real.of(root, 20).widened(Math.log10(Rationals.toDouble(margin)));
            }
        }
        throw new Declined("the root could not be enclosed");
    }

    private Scope scope(Map<String, List<Box.Side>> loads) {
        SortedMap<String, List<Box.Side>> ranges = new TreeMap<>(loads);
        if (pieces.size() == 1 && pieces.get(0).isPoint()) {
            ranges.put("x", pieces);
        }
        return new Scope(LawClass.of(law), ranges);
    }

    private static Formula fair(Formula excess) {
        return Formula.apply(Operator.AT_MOST, excess, Formula.of(0));
    }

    /** The highest excess among the ends of the law, its limit, and the tops that a grid of sizes shows. */
    private Peak peak(double load, int level) {
        Box.Side rho = Box.Side.at(Rationals.of(load));
        Stream<Box.Side> sizes =
                pieces.stream().flatMap(piece -> piece.isPoint() ? Stream.of(piece) : tops(piece, rho));
        return Stream.concat(
                        sizes.map(size ->
                                new Peak(Optional.of(size), sample(excess, rho, LawPieces.inside(size), level))),
                        limit.stream().map(far -> new Peak(Optional.empty(), sample(far, rho, BigFraction.ONE, level))))
                .max(Comparator.comparingDouble(Peak::excess))
                .orElse(new Peak(Optional.empty(), -1));
    }

    private double sample(Curve curve, Box.Side load, BigFraction size, int level) {
        Interval value = curve.value(load, Box.Side.at(size), level);
        Declined.unless(value.isFinite(), "the excess has no value");
        return value.low() / 2 + value.high() / 2;
    }

    private Stream<Box.Side> tops(Box.Side piece, Box.Side load) {
        List<BigFraction> grid = enclosures.grid(piece, NEGLIGIBLE_TAIL);
        Predicate<BigFraction> rises = size -> slope.sign(load, Box.Side.at(size)) > 0;
        List<Box.Side> tops = new ArrayList<>();
        for (int i = 1; i < grid.size(); i++) {
            if (rises.test(grid.get(i - 1)) && !rises.test(grid.get(i))) {
                Box.Side around = new Box.Side(grid.get(i - 1), grid.get(i));
                tops.add(Box.Side.at(
                        SignChanges.narrowed(around, 1e-7, law, rises).from()));
            }
        }
        // Beside an atom the excess jumps, so its limits there count too.
        Box.Side finite =
                piece.to() == null ? new Box.Side(piece.from(), piece.from().add(1)) : piece;
        Stream.of(false, true)
                .filter(upper -> law.probability(upper ? finite.end() : finite.from()) > 0)
                .forEach(upper -> tops.add(SignChanges.end(finite, upper)));
        return tops.stream();
    }
}
