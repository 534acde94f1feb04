package org.queuecheck.analytic.ball;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.queuecheck.model.formula.Arithmetic;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/** Closed forms in ball arithmetic: numbers, operators, and elementary and special functions. */
public final class BallFormulas {
    private BallFormulas() {}

    /** The value of a closed form without variables. Throws {@link Undefined} if it has none. */
    public static Real value(Formula formula, int digits) {
        if (formula instanceof Formula.Constant number) {
            return Real.of(number.value(), digits)
                    .widened(Real.of(number.rounding(), digits).logMagnitude());
        }
        if (formula instanceof Formula.Name name) {
            return switch (name.name()) {
                case "inf" -> Real.INFINITY;
                case "pi" -> Special.pi(digits);
                default -> throw new IllegalArgumentException("unknown name " + name);
            };
        }
        return apply(formula, index -> value(formula.operand(index), digits), digits);
    }

    /** The value at these values of its variables. */
    public static Real value(Formula formula, Map<String, Real> variables, int digits) {
        return formula.operands().isEmpty()
                ? Optional.ofNullable(formula instanceof Formula.Name name ? variables.get(name.name()) : null)
                        .orElseGet(() -> value(formula, digits))
                : apply(formula, index -> value(formula.operand(index), variables, digits), digits);
    }

    /** A closed form as a function of its one variable. Each constant part is evaluated once, when first needed. */
    public static UnaryOperator<Real> function(Formula formula, String variable, int digits) {
        if (!formula.uses(variable)) {
            Supplier<Real> constant = Suppliers.memoize(() -> value(formula, digits));
            return argument -> constant.get();
        }
        List<UnaryOperator<Real>> operands = formula.operands().stream()
                .map(operand -> function(operand, variable, digits))
                .toList();
        return operands.isEmpty()
                ? argument -> argument
                : argument -> apply(formula, index -> operands.get(index).apply(argument), digits);
    }

    /** The outermost operator or function of a formula, applied to operands that are given by their place. */
    public static Real apply(Formula formula, IntFunction<Real> operands, int digits) {
        if (formula instanceof Formula.Operation operation) {
            return Arithmetic.apply(operation.operator(), operands);
        }
        IntFunction<Real> operand = index -> operands.apply(index).withLeastDigits(digits);
        Builtin function = formula.head(Builtin.class).orElseThrow(() -> notClosed(formula));
        return switch (function) {
            case SQRT -> Elementary.sqrt(operand.apply(0));
            case EXP -> Elementary.exp(operand.apply(0));
            case LOG -> Elementary.log(operand.apply(0));
            case ABS -> operand.apply(0).abs();
            case FLOOR -> Elementary.floor(operand.apply(0));
            case MIN, MAX ->
                IntStream.range(0, formula.operands().size())
                        .mapToObj(operands)
                        .reduce(function == Builtin.MIN ? Real::min : Real::max)
                        .orElseThrow();
            case GAMMA -> Gammas.gamma(operand.apply(0));
            case GAMMA_LOWER -> Gammas.lower(operand.apply(0), operand.apply(1));
            case GAMMA_UPPER -> Gammas.upper(operand.apply(0), operand.apply(1));
            case ERFC -> Gammas.erfc(operand.apply(0));
            case POLYLOG -> Special.polylog(operand.apply(0), operand.apply(1));
            case WEIBULL_SHAPE -> Gammas.weibullShape(operand.apply(0));
            default -> throw notClosed(formula);
        };
    }

    private static IllegalArgumentException notClosed(Formula formula) {
        return new IllegalArgumentException("unknown function in " + formula);
    }
}
