package org.queuecheck.analytic.symbolic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.evaluate.Calculus;
import org.queuecheck.analytic.law.ClosedForms;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;

/** One size law between its atoms and ends, where each of its functions has one closed form. */
public final class LawPieces {
    private static final int MOST_BREAKS = 200;
    private static final int MOST_STEPS = 12;
    private static final int LONGEST_EXACT_BITS = 200;

    private LawPieces() {}

    /** The sizes that can occur, as single breaks and the open stretches between them. */
    public static List<Box.Side> support(SizeLaw law) {
        return of(law, new Box.Side(BigFraction.ZERO, null)).stream()
                .filter(piece -> law.canOccur(inside(piece)))
                .toList();
    }

    /** The positive sizes in a range, in such pieces. */
    public static List<Box.Side> of(SizeLaw law, Box.Side range) {
        if (range.isPoint()) {
            return List.of(range);
        }
        Declined.unless(law.atoms().count() <= MOST_BREAKS, "the law has too many atoms");
        List<Box.Side> pieces = new ArrayList<>();
        BigFraction end = range.to();
        BigFraction from = range.from();
        for (BigFraction size : law.breaks().tailSet(from, true)) {
            if (size.signum() > 0 && (end == null || size.compareTo(end) <= 0)) {
                if (size.compareTo(from) > 0) {
                    pieces.add(new Box.Side(from, size));
                }
                pieces.add(Box.Side.at(size));
                from = size;
            }
        }
        if (!from.equals(end)) {
            pieces.add(new Box.Side(from, end));
        }
        return pieces;
    }

    public static BigFraction inside(Box.Side piece) {
        BigFraction end = piece.to();
        return end == null ? piece.from().add(1) : piece.from().add(end).divide(2);
    }

    /** The value of a moment or an end of the law, if that is a short fraction. */
    public static Optional<Formula> constant(Formula leaf, SizeLaw law) {
        Optional<BigFraction> value = switch (leaf instanceof Formula.Name ? leaf.toString() : "") {
            case "min_size" -> Optional.of(law.least());
            case "max_size" -> law.largest();
            case "m1", "m2", "m3" -> moment(law, LawClass.orderOf(leaf).orElseThrow());
            default -> Optional.empty();
        };
        return value.filter(number -> number.getDenominator().bitLength() <= LONGEST_EXACT_BITS)
                .map(Formula::of);
    }

    /** The same, or the closed form of a transform or a root. */
    public static Optional<Formula> exactly(Formula leaf, SizeLaw law) {
        return constant(leaf, law).or(() -> TransformFacts.closedForm(leaf, law));
    }

    /** A fitted law has the moments that it was fitted to, though its parameters are irrational. */
    private static Optional<BigFraction> moment(SizeLaw law, int order) {
        Real moment = new Law(law, 20).moment(order);
        return moment.isExact()
                ? Optional.of(moment.toFraction())
                : LawMoments.of(law).flatMap(moments -> RationalForms.number(moments.moment(order)));
    }

    /** The formula with the closed form of each function of the law at this size, where it lies as the sample does. */
    public static Formula near(BigFraction sample, Formula size, Formula formula, SizeLaw law) {
        if (formula.calls(Builtin.DIFF)) {
            return Derivatives.of(near(sample, size, formula.operand(0), law), formula.operand(1));
        }
        if (Calculus.isCalledBy(formula)) {
            return formula.calls(Builtin.INTEGRAL) ? overSteps(formula, law).orElse(formula) : formula;
        }
        Formula inner = formula.mapOperands(operand -> near(sample, size, operand, law));
        if (!LawClass.takesSize(inner)) {
            return inner;
        }
        Optional<BigFraction> at =
                inner.lastOperand().equals(size) ? Optional.of(sample) : RationalForms.number(inner.lastOperand());
        Optional<Integer> order = inner.operands().size() == 1 ? Optional.of(0) : LawClass.orderOf(inner);
        // At an end of a component the density is that inside it, which the closed form does not say.
        if (at.isEmpty() || order.isEmpty() || (inner.calls(Builtin.PDF) && isBreak(law, at.orElseThrow()))) {
            return inner;
        }
        return ClosedForms.of((Formula.Call) inner, order.orElseThrow(), law)
                .map(closed -> Folding.fold(closed.rewrite(part -> part.calls(Builtin.IF)
                        ? part.operand(isMet(part.operand(0), at.orElseThrow()) ? 1 : 2)
                        : part)))
                .orElse(inner);
    }

    /** Under a law of a few atoms, an integral of its functions from 0 to a number is a sum over the stretches between them. */
    private static Optional<Formula> overSteps(Formula integral, SizeLaw law) {
        Formula t = integral.operand(1);
        Optional<BigFraction> end = RationalForms.number(integral.operand(3)).filter(size -> size.signum() > 0);
        if (!law.continuousParts().isEmpty()
                || law.atoms().count() > MOST_STEPS
                || end.isEmpty()
                || !integral.operand(2).equals(Formula.of(0))) {
            return Optional.empty();
        }
        Formula sum = of(law, new Box.Side(BigFraction.ZERO, end.orElseThrow())).stream()
                .filter(piece -> !piece.isPoint())
                .map(piece -> Formula.of(piece.end().subtract(piece.from()))
                        .times(near(inside(piece), t, integral.operand(0), law)))
                .reduce(Formula::plus)
                .orElseThrow();
        boolean hasMass = integral.operand(0).parts().anyMatch(part -> part.calls(Builtin.PDF));
        return Optional.of(sum).filter(steps -> !hasMass && !t.equals(Formula.name("x")) && !steps.uses(t.toString()));
    }

    public static boolean isBreak(SizeLaw law, BigFraction size) {
        return law.breaksAround(size).anyMatch(size::equals);
    }

    /** The condition compares the size with a number. */
    private static boolean isMet(Formula condition, BigFraction size) {
        return ((Formula.Operation) condition)
                .operator()
                .holds(size.compareTo(((Formula.Constant) condition.operand(1)).value()));
    }
}
