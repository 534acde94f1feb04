package org.queuecheck.verify.proof;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.algebra.Algebra;
import org.queuecheck.analytic.evaluate.Folding;
import org.queuecheck.analytic.evaluate.Law;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.verify.claim.Measure;
import org.queuecheck.verify.claim.SizeRange;
import org.queuecheck.verify.claim.Statement;

/**
 * Proves statements by putting in the derived formula of each metric. An equation must reduce to 0 = 0 and an
 * inequality to terms of one sign, and no denominator may vanish anywhere. Assumptions are not used.
 */
public final class Prover {
    private static final Set<String> ALWAYS_DEFINED =
            Set.of("exp", "abs", "min", "max", "atom", "moment_below", "moment_above");

    private final SizeRange range;
    private final Map<List<Object>, Boolean> knownEqual = new HashMap<>();

    public Prover(SizeRange range) {
        this.range = range;
    }

    /** Whether the condition is shown for every size law in range, every load, and every positive x. */
    public boolean proves(Statement.Condition condition) {
        if (proves(condition, range.mayHaveAtoms(), Map.of())) {
            return true;
        }
        return range.families().isEmpty()
                && range.laws().stream().allMatch(law -> proves(condition, law.hasAtoms(), rationalMoments(law)));
    }

    /** Whether the two sides are the same function of the load and x under this law. */
    public boolean hasEqualSides(Statement.Comparison comparison, SizeLaw law) {
        Map<String, Formula> moments = rationalMoments(law);
        return knownEqual.computeIfAbsent(
                List.of(comparison, law.hasAtoms(), moments),
                key -> attempt(() -> {
                    Formula difference = NormalForm.derived(comparison.left().minus(comparison.right()));
                    return Algebra.isZero(
                            new NormalForm(law.hasAtoms()).of(difference).with(moments));
                }));
    }

    /** Whether the two sides are the same number at this load and x, as on the edge of an inequality. */
    public static boolean hasEqualSidesAt(
            Statement.Comparison comparison, SizeLaw law, BigFraction load, @Nullable BigFraction x) {
        Formula written = comparison.left().minus(comparison.right());
        Map<String, Formula> point =
                Map.of("rho", Formula.of(load), "x", x == null ? Formula.name("x") : Formula.of(x));
        // A derivative needs its variable.
        return written.parts().noneMatch(part -> part.calls("diff"))
                && attempt(() -> {
                    Formula difference = new NormalForm(law.hasAtoms())
                            .of(NormalForm.derived(written).with(point));
                    return Algebra.isZero(law.largest()
                            .map(largest -> NormalForm.endingAt(largest, difference))
                            .orElse(difference)
                            .with(rationalMoments(law)));
                });
    }

    private static Map<String, Formula> rationalMoments(SizeLaw sizes) {
        Law law = new Law(sizes, 20);
        return IntStream.rangeClosed(1, 3)
                .boxed()
                .filter(order -> law.moment(order).isExact())
                .collect(Collectors.toMap(
                        order -> "m" + order,
                        order -> Formula.of(law.moment(order).toFraction())));
    }

    private static boolean proves(Statement.Condition condition, boolean atoms, Map<String, Formula> moments) {
        if (condition instanceof Statement.Junction junction) {
            Predicate<Statement.Condition> proved = part -> proves(part, atoms, moments);
            return junction.all()
                    ? junction.parts().stream().allMatch(proved)
                    : junction.parts().stream().anyMatch(proved);
        }
        Statement.Comparison comparison = (Statement.Comparison) condition;
        return attempt(() -> {
            Formula written = NormalForm.derived(comparison.left().minus(comparison.right()));
            NormalForm normal = new NormalForm(atoms);
            Formula difference = normal.of(written).with(moments);
            return follows(comparison, difference)
                    && isDefined(written, normal)
                    && asksOfRealQueues(comparison.left().minus(comparison.right()), normal);
        });
    }

    /** A derived formula has a value at a negative size or an impossible load too, but the metric that it stands for has none. */
    private static boolean asksOfRealQueues(Formula formula, NormalForm normal) {
        if (formula.calls("integral")) {
            Formula body =
                    formula.operand(0).with(formula.operand(1).toString(), Formula.name("#" + formula.operand(1)));
            return Stream.of(body, formula.operand(2), formula.operand(3))
                    .allMatch(part -> asksOfRealQueues(part, normal));
        }
        if (Measure.calledBy(formula).isPresent()) {
            Function<Formula, Signs.Sign> sign = part -> Signs.of(normal.of(NormalForm.derived(part)));
            Formula load = formula.operand(0);
            boolean stable = load.equals(Formula.name("rho"))
                    || Stream.of(load, Formula.of(1).minus(load)).map(sign).allMatch(Signs.Sign.POSITIVE::equals);
            if (!stable
                    || Measure.x(formula).map(sign).filter(Signs.Sign::negative).isPresent()) {
                return false;
            }
        }
        return formula.operands().stream().allMatch(operand -> asksOfRealQueues(operand, normal));
    }

    private static boolean follows(Statement.Comparison comparison, Formula difference) {
        if (Algebra.isZero(difference)) {
            return !comparison.isStrict();
        }
        if (comparison.direction() == 0) {
            return false;
        }
        Formula reduced = Algebra.expand(difference);
        Signs.Sign sign = comparison.direction() > 0
                ? Signs.of(reduced)
                : Signs.of(reduced).negate();
        return !sign.negative() && !(comparison.isStrict() && sign.zero());
    }

    /** Whether the formula as written, before anything cancels, has a value everywhere. */
    private static boolean isDefined(Formula formula, NormalForm normal) {
        IntFunction<Signs.Sign> sign = operand -> Signs.of(normal.of(formula.operand(operand)));
        if (formula.calls("integral")) {
            Predicate<Formula> isLimit = limit -> limit.equals(Formula.name("inf"))
                    || limit.equals(Formula.name("max_size"))
                    || (isDefined(limit, normal) && !Signs.of(normal.of(limit)).negative());
            Formula t = Formula.name("#" + formula.operand(1));
            return !formula.operand(1).equals(Formula.name("rho"))
                    && isLimit.test(formula.operand(2))
                    && isLimit.test(formula.operand(3))
                    && isDefined(formula.operand(0).with(formula.operand(1).toString(), t), normal);
        }
        if (!formula.operands().stream().allMatch(operand -> isDefined(operand, normal))) {
            return false;
        }
        if (formula.is(Operator.DIVIDE)) {
            return !sign.apply(1).zero();
        }
        if (formula.is(Operator.POWER)) {
            if (Folding.fold(formula.operand(1)) instanceof Formula.Constant power
                    && power.value().isInteger()) {
                return power.value().signum() >= 0 || !sign.apply(0).zero();
            }
            return sign.apply(0).equals(Signs.Sign.POSITIVE);
        }
        if (!(formula instanceof Formula.Call call)) {
            return !formula.equals(Formula.name("inf")) && !formula.equals(Formula.name("max_size"));
        }
        return switch (call.function()) {
            case "sqrt" -> !sign.apply(0).negative();
            case "log" -> sign.apply(0).equals(Signs.Sign.POSITIVE);
            case "polylog" ->
                call.operand(0) instanceof Formula.Constant && call.operand(1).equals(Formula.name("rho"));
            case "pdf" -> call.operand(0).toString().startsWith("#");
            default -> ALWAYS_DEFINED.contains(call.function());
        };
    }

    private static boolean attempt(BooleanSupplier proof) {
        try {
            return proof.getAsBoolean();
        } catch (Algebra.Failure e) {
            return false;
        }
    }
}
