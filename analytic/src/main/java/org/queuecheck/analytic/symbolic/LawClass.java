package org.queuecheck.analytic.symbolic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.queuecheck.analytic.law.ClosedForms;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.size.SizeLaw;

/**
 * What a proof takes as known of the size law.
 *
 * @param atoms whether it may have atoms
 * @param finiteOrder moments up to this order are finite, and the higher ones that the statement uses are not
 * @param finiteInverse whether E[1/X] is finite, if the statement uses it
 * @param law the one law in the class, if it has only one
 */
public record LawClass(boolean atoms, int finiteOrder, boolean finiteInverse, Extent extent, Optional<SizeLaw> law) {
    /** The highest order of a partial moment in the claim language. */
    public static final int EVERY_ORDER = 20;

    private static final Formula INFINITY = Formula.name("inf");

    public enum Extent {
        BOUNDED,
        UNBOUNDED,
        EITHER
    }

    public static LawClass of(SizeLaw law) {
        long finiteOrder =
                IntStream.rangeClosed(1, EVERY_ORDER).takeWhile(law::hasMoment).count();
        Extent extent = law.largest().isPresent() ? Extent.BOUNDED : Extent.UNBOUNDED;
        return new LawClass(law.hasAtoms(), (int) finiteOrder, law.hasMoment(-1), extent, Optional.of(law));
    }

    /** Every law with a finite variance, with or without atoms. */
    public static LawClass withVariance(boolean atoms) {
        return new LawClass(atoms, 2, false, Extent.EITHER, Optional.empty());
    }

    /**
     * Classes that together hold every law of this one, and in each of which it is known whether each moment in the
     * formulas is finite. So is the largest size, if {@code byExtent}.
     */
    public List<LawClass> split(List<Formula> formulas, boolean byExtent) {
        Set<Integer> orders = ordersIn(formulas);
        int highest = orders.stream().reduce(finiteOrder, Math::max);
        List<LawClass> classes = new ArrayList<>();
        for (int order = finiteOrder; order <= highest; order++) {
            List<Extent> extents = order < highest
                    ? List.of(Extent.UNBOUNDED)
                    : byExtent && extent == Extent.EITHER ? List.of(Extent.BOUNDED, Extent.UNBOUNDED) : List.of(extent);
            for (Extent each : order == finiteOrder || orders.contains(order) ? extents : List.<Extent>of()) {
                for (boolean inverse :
                        orders.contains(-1) && !finiteInverse ? List.of(true, false) : List.of(finiteInverse)) {
                    classes.add(new LawClass(atoms, order, inverse, each, law));
                }
            }
        }
        return classes;
    }

    /** The widest class that agrees with this one law on what these formulas can tell. */
    public LawClass widened(List<Formula> formulas, boolean byExtent) {
        Set<Integer> orders = ordersIn(formulas);
        int order = Math.min(finiteOrder, orders.stream().reduce(2, Math::max));
        boolean inverse = finiteInverse && orders.contains(-1);
        return new LawClass(atoms, order, inverse, byExtent ? extent : Extent.EITHER, Optional.empty());
    }

    public static Set<Integer> ordersIn(List<Formula> formulas) {
        return formulas.stream()
                .flatMap(Formula::parts)
                .flatMap(part -> orderOf(part).stream())
                .collect(Collectors.toSet());
    }

    public LawClass withoutAtoms() {
        return new LawClass(false, finiteOrder, finiteInverse, extent, law);
    }

    public boolean hasMoment(int order) {
        return order < 0 ? finiteInverse : order <= finiteOrder;
    }

    /** E[X^order], as formulas write it. */
    public static Formula moment(int order) {
        if (order >= 1 && order <= 3) {
            return Formula.name("m" + order);
        }
        return order == 0 ? Formula.of(1) : Builtin.MOMENT_ABOVE.of(Formula.of(order), Formula.of(0));
    }

    /** The order of a moment, whole or partial. */
    public static Optional<Integer> orderOf(Formula part) {
        if (part instanceof Formula.Name name && name.name().matches("m[123]")) {
            return Optional.of(name.name().charAt(1) - '0');
        }
        return part.calls(Builtin.MOMENT_BELOW) || part.calls(Builtin.MOMENT_ABOVE)
                ? RationalForms.whole(part.operand(0)).filter(order -> order >= -1 && order <= EVERY_ORDER)
                : Optional.empty();
    }

    /** Whether this is a function of the size law at some size, which is its last operand. */
    public static boolean takesSize(Formula part) {
        return part.callsAny(Builtin.MOMENT_BELOW, Builtin.MOMENT_ABOVE, Builtin.ATOM, Builtin.PDF);
    }

    /** Whether this is any function of the size law. None is ever negative. */
    public static boolean isOfLaw(Formula part) {
        return takesSize(part) || TransformFacts.isTransform(part) || TransformFacts.isRoot(part);
    }

    /** The integral of t^k dF, or of t^(k-1) P(X > t), over all sizes by its moment, which may be infinite; else the same. */
    public static Formula asMoment(Formula part) {
        if (!part.calls(Builtin.INTEGRAL)
                || !part.operand(2).equals(Formula.of(0))
                || !part.operand(3).equals(INFINITY)) {
            return part;
        }
        Formula t = part.operand(1);
        Set<Formula> factors = part.operand(0).is(Operator.TIMES)
                ? new HashSet<>(part.operand(0).operands())
                : Set.of();
        for (int order = 2; order <= 3; order++) {
            if (factors.equals(Set.of(RationalForms.power(t, order), Builtin.PDF.of(t)))) {
                return moment(order);
            }
            if (factors.equals(Set.of(RationalForms.power(t, order - 1), Builtin.MOMENT_ABOVE.of(Formula.of(0), t)))) {
                return moment(order).over(Formula.of(order));
            }
        }
        return part;
    }

    /** The formula with {@code inf} for each moment, and for the largest size, where that is infinite. Declines one that is for other laws. */
    public Formula withInfinities(Formula formula) {
        return formula.rewrite(part -> {
            if (part.calls(Marker.IF_EXPONENTIAL)) {
                Declined.unless(law.filter(ClosedForms::isExponential).isPresent(), "the sizes may not be exponential");
                return part.operand(0);
            }
            if (part.calls(Builtin.IF)
                    && part.operand(0).is(Operator.EQUAL)
                    && part.operand(0).operand(1).equals(INFINITY)) {
                // A derived formula asks first whether its moments are infinite.
                Formula asked = part.operand(0).operand(0);
                boolean finite = asked.parts()
                        .allMatch(each -> each instanceof Formula.Call
                                ? orderOf(each).isPresent()
                                : !each.equals(INFINITY) && !each.is(Operator.DIVIDE) && !each.is(Operator.POWER));
                return asked.equals(INFINITY) ? part.operand(1) : finite ? part.operand(2) : part;
            }
            boolean diverges = orderOf(part)
                    .filter(order -> !hasMoment(order) && (part instanceof Formula.Name || diverges(part, order)))
                    .isPresent();
            return diverges || (extent == Extent.UNBOUNDED && part.equals(Formula.name("max_size"))) ? INFINITY : part;
        });
    }

    /** Whether this part of an infinite moment is infinite. Declines unless the size shows at sight which part it is. */
    private static boolean diverges(Formula partial, int order) {
        Formula size = partial.lastOperand();
        boolean below = partial.calls(Builtin.MOMENT_BELOW);
        boolean infinite = size.equals(INFINITY);
        boolean zero = size.equals(Formula.of(0));
        boolean positive = size instanceof Formula.Constant number
                ? number.value().signum() > 0
                : size.equals(Formula.name("x")) || size.equals(Formula.name("t"));
        boolean finite = size instanceof Formula.Name && !infinite && !size.uses("max_size");
        boolean known = order > 0 ? finite || (infinite && below) : infinite || size.equals(Formula.name("max_size"));
        Declined.unless(zero || positive || known, "a partial moment may be infinite");
        return order > 0 ? !below || infinite : below != zero;
    }
}
