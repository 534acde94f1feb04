package org.queuecheck.model.rank;

import java.util.List;
import org.queuecheck.model.formula.Formula;

/**
 * The signs that a part of a rank can have, and that its change during service can have, for jobs of every size. They
 * follow from the formula's shape alone, so they may allow for more than happens, but never for less.
 */
record Trend(Signs value, Signs change) {
    /** A value of 0 counts as its sign bit says, which decides its reciprocal. A change of 0 has no sign. */
    record Signs(boolean negative, boolean positive) {
        static final Signs NONE = new Signs(false, false);
        static final Signs NEGATIVE = new Signs(true, false);
        static final Signs POSITIVE = new Signs(false, true);
        static final Signs BOTH = new Signs(true, true);

        Signs or(Signs other) {
            return new Signs(negative || other.negative, positive || other.positive);
        }

        Signs times(Signs other) {
            return new Signs(
                    (negative && other.positive) || (positive && other.negative),
                    (negative && other.negative) || (positive && other.positive));
        }
    }

    /** Of a formula that {@link Terms} has accepted. */
    static Trend of(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            return new Trend(constant.value().signum() < 0 ? Signs.NEGATIVE : Signs.POSITIVE, Signs.NONE);
        }
        if (formula instanceof Formula.Name name) {
            return switch (name.name()) {
                case "age" -> new Trend(Signs.POSITIVE, Signs.POSITIVE);
                case "remaining" -> new Trend(Signs.POSITIVE, Signs.NEGATIVE);
                default -> new Trend(Signs.POSITIVE, Signs.NONE);
            };
        }
        List<Trend> parts = formula.operands().stream().map(Trend::of).toList();
        Trend first = parts.get(0);
        Trend any = parts.stream().reduce(first, Trend::or);
        if (formula instanceof Formula.Call call) {
            return switch (call.function()) {
                case "min", "max", "floor" -> any;
                case "exp" -> new Trend(Signs.POSITIVE, first.change);
                case "abs" -> new Trend(Signs.POSITIVE, first.change.times(first.value));
                case "sqrt" -> first.value.negative ? first.unknown() : first;
                case "log" -> first.value.negative ? first.unknown() : new Trend(Signs.BOTH, first.change);
                case "if" -> first.isSteady() ? parts.get(1).or(parts.get(2)) : any.unknown();
                default -> any.unknown();
            };
        }
        Trend last = parts.get(parts.size() - 1);
        return switch (((Formula.Operation) formula).operator()) {
            case NEGATE -> first.negate();
            case PLUS -> any;
            case MINUS -> first.or(last.negate());
            case TIMES -> first.times(last);
            case DIVIDE -> first.times(last.reciprocal());
            case POWER ->
                first.value.negative || !last.isSteady()
                        ? any.unknown()
                        : new Trend(Signs.POSITIVE, first.change.times(last.value));
            default -> any.unknown();
        };
    }

    private boolean isSteady() {
        return change.equals(Signs.NONE);
    }

    /** Of any function of this part. */
    private Trend unknown() {
        return new Trend(Signs.BOTH, change.times(Signs.BOTH));
    }

    private Trend or(Trend other) {
        return new Trend(value.or(other.value), change.or(other.change));
    }

    private Trend negate() {
        return new Trend(value.times(Signs.NEGATIVE), change.times(Signs.NEGATIVE));
    }

    private Trend times(Trend other) {
        return new Trend(value.times(other.value), change.times(other.value).or(value.times(other.change)));
    }

    private Trend reciprocal() {
        return value.equals(Signs.BOTH) ? unknown() : new Trend(value, change.times(Signs.NEGATIVE));
    }
}
