package org.queuecheck.verify.proof;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.algebra.Algebra;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * Proves the sign of a formula in normal form. The load and the moments are rewritten in quantities that are free but
 * not negative; a polynomial in those has a sign if all of its terms do.
 */
final class Signs {
    /** What is known of a value: which of the three signs it may have. */
    record Sign(boolean negative, boolean zero, boolean positive) {
        static final Sign ANY = new Sign(true, true, true);
        static final Sign POSITIVE = new Sign(false, false, true);
        static final Sign NOT_NEGATIVE = new Sign(false, true, true);

        Sign negate() {
            return new Sign(/* negative= */ positive, zero, /* positive= */ negative);
        }

        Sign plus(Sign other) {
            boolean below = negative || other.negative;
            boolean above = positive || other.positive;
            return new Sign(below, (below && above) || (zero && other.zero), above);
        }

        Sign times(Sign other) {
            return new Sign(
                    (negative && other.positive) || (positive && other.negative),
                    zero || other.zero,
                    (positive && other.positive) || (negative && other.negative));
        }

        Sign or(Sign other) {
            return new Sign(negative || other.negative, zero || other.zero, positive || other.positive);
        }
    }

    /** At a size y some jobs are smaller (a, a2), or of that size (p), or larger (q, with the excess moments e, e2). */
    private static final List<Set<String>> CASES = List.of(Set.of("a", "a2"), Set.of("p"), Set.of("q", "e", "e2"));

    private static final List<Formula> BELOW =
            Stream.of("1 - q", "a + y * p", "a2 + y^2 * p").map(Formula::parse).toList();
    private static final Map<String, Formula> SPLIT = Map.of(
            "m1", Formula.parse("a + y * (p + q) + e"), "m2", Formula.parse("a2 + y^2 * (p + q) + 2 * y * e + e2"));
    private static final Set<String> POSITIVE_NAMES = Set.of("odds", "m1", "m2", "m3", "x", "pi");
    private static final Set<String> NOT_NEGATIVE_NAMES =
            Set.of("a", "a2", "p", "q", "e", "e2", "variance", "min_size");

    private Signs() {}

    /** Variables of integration must run over positive values. */
    static Sign of(Formula formula) {
        if (formula instanceof Formula.Operation operation
                && !formula.is(Operator.PLUS)
                && !formula.is(Operator.MINUS)) {
            return combine(operation, Signs::of);
        }
        List<Formula> sizes = Algebra.symbols(formula)
                .filter(symbol -> symbol.calls("moment_below") || symbol.calls("atom"))
                .map(symbol -> symbol.operand(symbol.operands().size() - 1))
                .distinct()
                .toList();
        boolean split = sizes.size() == 1 && read(sizes.get(0), Set.of()).equals(Sign.POSITIVE);
        Formula free = freed(formula, split ? sizes.get(0) : null);
        if (Algebra.symbols(free).anyMatch(symbol -> read(symbol, Set.of()).equals(Sign.ANY))) {
            return Sign.ANY;
        }
        Formula expanded = free instanceof Formula.Operation ? Algebra.expand(free) : free;
        return CASES.stream()
                .map(positive -> read(expanded, split ? positive : Set.of()))
                .reduce(Sign::or)
                .orElseThrow();
    }

    private static Formula freed(Formula formula, @Nullable Formula y) {
        if (formula instanceof Formula.Operation
                && !Algebra.symbols(formula).findFirst().equals(Optional.of(formula))) {
            return formula.mapOperands(operand -> freed(operand, y));
        }
        String text = formula.toString();
        if (text.equals("rho")) {
            return Formula.parse("odds / (1 + odds)");
        }
        if (y == null) {
            return text.equals("m2") ? Formula.parse("m1^2 + variance") : formula;
        }
        for (int order = 0; order < BELOW.size(); order++) {
            if (formula.equals(Formula.call("moment_below", Formula.of(order), y))) {
                return BELOW.get(order).with("y", y);
            }
        }
        return formula.calls("atom")
                ? Formula.name("p")
                : SPLIT.containsKey(text) ? SPLIT.get(text).with("y", y) : formula;
    }

    private static Sign read(Formula formula, Set<String> positive) {
        if (formula instanceof Formula.Constant constant) {
            int sign = constant.value().signum();
            return new Sign(sign < 0, sign == 0, sign > 0);
        }
        if (formula instanceof Formula.Name name) {
            boolean sure = POSITIVE_NAMES.contains(name.name())
                    || positive.contains(name.name())
                    || name.name().startsWith("#");
            return sure ? Sign.POSITIVE : NOT_NEGATIVE_NAMES.contains(name.name()) ? Sign.NOT_NEGATIVE : Sign.ANY;
        }
        if (!(formula instanceof Formula.Operation operation)) {
            return formula.calls("exp")
                    ? Sign.POSITIVE
                    : formula.calls("sqrt") || formula.calls("abs") ? Sign.NOT_NEGATIVE : Sign.ANY;
        }
        return combine(operation, operand -> read(operand, positive));
    }

    private static Sign combine(Formula.Operation formula, Function<Formula, Sign> signOf) {
        Sign left = signOf.apply(formula.operand(0));
        return switch (formula.operator()) {
            case NEGATE -> left.negate();
            case PLUS -> left.plus(signOf.apply(formula.operand(1)));
            case MINUS -> left.plus(signOf.apply(formula.operand(1)).negate());
            case TIMES -> left.times(signOf.apply(formula.operand(1)));
            case DIVIDE -> {
                Sign right = signOf.apply(formula.operand(1));
                yield right.zero ? Sign.ANY : left.times(right);
            }
            case POWER -> {
                if (!(formula.operand(1) instanceof Formula.Constant power)
                        || !power.value().isInteger()
                        || power.value().signum() <= 0) {
                    yield left.equals(Sign.POSITIVE) ? left : Sign.ANY;
                }
                yield power.value().getNumerator().testBit(0) ? left : new Sign(false, left.zero, true);
            }
            default -> Sign.ANY;
        };
    }
}
