package org.queuecheck.model.rank;

import java.util.List;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * Bounds on a part of a rank, and on its slope during service, for a whole range of jobs. They may allow for more than
 * happens, but never for less. A jump counts as an infinite slope, and a condition as 1 where it is met and 0 elsewhere.
 */
record Trend(Bounds value, Bounds slope) {
    private static final Trend UNKNOWN = new Trend(Bounds.ANY, Bounds.ANY);

    /** Of a formula that {@link Terms} has accepted, for jobs of these sizes that have had these shares of their service. */
    static Trend of(Formula formula, Bounds sizes, Bounds shares) {
        if (formula.operands().isEmpty()) {
            return switch (formula instanceof Formula.Name name ? name.name() : "") {
                case "size" -> steady(sizes);
                case "age" -> new Trend(sizes.times(shares), Bounds.ONE);
                case "remaining" -> new Trend(sizes.times(Bounds.ONE.minus(shares)), Bounds.of(-1));
                default -> steady(Bounds.of(Terms.number(formula).at(0, 0, 0)));
            };
        }
        List<Trend> parts =
                formula.operands().stream().map(part -> of(part, sizes, shares)).toList();
        Trend whole = formula instanceof Formula.Call call
                ? call(call.function(), parts)
                : operation(((Formula.Operation) formula).operator(), parts.get(0), parts.get(parts.size() - 1));
        return formula.uses("age") || formula.uses("remaining") ? whole : steady(whole.value);
    }

    boolean mayRise() {
        return slope.high() > 0;
    }

    private static Trend steady(Bounds value) {
        return new Trend(value, Bounds.ZERO);
    }

    private static Trend call(String function, List<Trend> parts) {
        Trend first = parts.get(0);
        Bounds value = first.value;
        return switch (function) {
            case "min" -> parts.stream().reduce(Trend::min).orElseThrow();
            case "max" -> parts.stream().reduce(Trend::max).orElseThrow();
            case "abs" -> first.abs();
            case "if" -> first.choose(parts.get(1), parts.get(2));
            case "floor" -> first.steps(value.through(Math::floor));
            case "exp" -> first.chain(value.through(FastMath::exp), value.through(FastMath::exp));
            case "log" ->
                value.mayBeNegative() ? UNKNOWN : first.chain(value.through(FastMath::log), Bounds.ONE.over(value));
            case "sqrt" ->
                value.mayBeNegative()
                        ? UNKNOWN
                        : first.chain(value.through(Math::sqrt), value.through(v -> 0.5 / Math.sqrt(v)));
            default -> UNKNOWN;
        };
    }

    private static Trend operation(Operator operator, Trend first, Trend last) {
        return switch (operator) {
            case NEGATE -> first.negate();
            case PLUS -> first.plus(last);
            case MINUS -> first.minus(last);
            case TIMES -> first.times(last);
            case DIVIDE -> first.over(last);
            case POWER -> first.power(last);
            case NOT -> steady(Bounds.ONE).minus(first);
            case AND -> first.min(last);
            case OR -> first.max(last);
            case GREATER, AT_LEAST -> first.compare(operator, last);
            case LESS -> last.compare(Operator.GREATER, first);
            case AT_MOST -> last.compare(Operator.AT_LEAST, first);
            case EQUAL -> first.compare(Operator.AT_LEAST, last).min(last.compare(Operator.AT_LEAST, first));
        };
    }

    private Trend negate() {
        return new Trend(value.negate(), slope.negate());
    }

    private Trend plus(Trend other) {
        return new Trend(value.plus(other.value), slope.plus(other.slope));
    }

    private Trend minus(Trend other) {
        return plus(other.negate());
    }

    private Trend times(Trend other) {
        return new Trend(value.times(other.value), slope.times(other.value).plus(value.times(other.slope)));
    }

    private Trend over(Trend divisor) {
        if (divisor.value.mayBeNegative() && divisor.value.mayBePositive()) {
            return UNKNOWN;
        }
        Bounds quotient = value.over(divisor.value);
        return new Trend(quotient, slope.minus(quotient.times(divisor.slope)).over(divisor.value));
    }

    private Trend power(Trend exponent) {
        Bounds times = exponent.value;
        if (value.mayBeNegative()) {
            return times.isPoint() && times.low() % 2 == 0 ? abs().power(exponent) : UNKNOWN;
        }
        Trend byBase = chain(value.power(times), times.times(value.power(times.minus(Bounds.ONE))));
        Bounds byExponent = byBase.value.times(value.through(FastMath::log)).times(exponent.slope);
        return new Trend(byBase.value, byBase.slope.plus(byExponent));
    }

    private Trend abs() {
        Trend larger = max(negate());
        return new Trend(larger.value.through(v -> Math.max(0, v)), larger.slope);
    }

    private Trend min(Trend other) {
        return negate().max(other.negate()).negate();
    }

    private Trend max(Trend other) {
        Bounds larger = value.atCorners(other.value, Math::max);
        if (value.low() >= other.value.high()) {
            return new Trend(larger, slope);
        }
        return new Trend(larger, other.value.low() >= value.high() ? other.slope : slope.or(other.slope));
    }

    /** By a relation that is met once this is large enough. */
    private Trend compare(Operator relation, Trend other) {
        Trend gap = minus(other);
        return gap.steps(gap.value.through(v -> relation.holds(v) ? 1 : 0));
    }

    private Trend choose(Trend met, Trend otherwise) {
        if (value.isPoint()) {
            return value.low() == 1 ? met : otherwise;
        }
        Bounds jumps = slope.times(met.value.minus(otherwise.value));
        return new Trend(
                met.value.or(otherwise.value), met.slope.or(otherwise.slope).plus(jumps));
    }

    /** Through a function that climbs in steps, and has these values here. */
    private Trend steps(Bounds values) {
        return chain(values, values.isPoint() ? Bounds.ZERO : Bounds.NOT_NEGATIVE);
    }

    /** The chain rule, for a function with these values and derivatives here. */
    private Trend chain(Bounds values, Bounds derivatives) {
        return new Trend(values, derivatives.times(slope));
    }
}
