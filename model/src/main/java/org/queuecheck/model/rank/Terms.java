package org.queuecheck.model.rank;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;

/** Compiles a rank formula, and checks its names. */
final class Terms {
    private static final List<String> NAMES = List.of("size", "age", "remaining", "inf", "pi");
    private static final List<String> FORMS = List.of(
            "sqrt(a)", "exp(a)", "log(a)", "abs(a)", "floor(a)", "min(a, b)", "max(a, b)", "if(condition, a, b)");

    private Terms() {}

    private record Constant(double value) implements Term {
        @Override
        public double at(double size, double age, double remaining) {
            return value;
        }

        @Override
        public Span over(Span size, Span age, Span remaining) {
            return size.constant(value);
        }
    }

    private record Named(Rank.Variable variable) implements Term {
        @Override
        public double at(double size, double age, double remaining) {
            return variable == Rank.Variable.SIZE ? size : variable == Rank.Variable.AGE ? age : remaining;
        }

        @Override
        public Span over(Span size, Span age, Span remaining) {
            return variable == Rank.Variable.SIZE ? size : variable == Rank.Variable.AGE ? age : remaining;
        }
    }

    private record Applied(Term left, Term right, DoubleBinaryOperator onNumbers, BinaryOperator<Span> onSpans)
            implements Term {
        @Override
        public double at(double size, double age, double remaining) {
            return onNumbers.applyAsDouble(left.at(size, age, remaining), right.at(size, age, remaining));
        }

        @Override
        public Span over(Span size, Span age, Span remaining) {
            return onSpans.apply(left.over(size, age, remaining), right.over(size, age, remaining));
        }
    }

    private record Choice(Term condition, Term met, Term otherwise) implements Term {
        @Override
        public double at(double size, double age, double remaining) {
            double truth = condition.at(size, age, remaining);
            return Double.isNaN(truth) ? truth : (truth == 1 ? met : otherwise).at(size, age, remaining);
        }

        @Override
        public Span over(Span size, Span age, Span remaining) {
            return (condition.over(size, age, remaining).first() == 1 ? met : otherwise).over(size, age, remaining);
        }
    }

    static Term number(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            return new Constant(Rationals.toDouble(constant.value()));
        }
        if (formula instanceof Formula.Name name) {
            if (!NAMES.contains(name.name())) {
                throw Names.unknown("name in a rank", name.name(), NAMES);
            }
            return switch (name.name()) {
                case "inf" -> new Constant(Double.POSITIVE_INFINITY);
                case "pi" -> new Constant(Math.PI);
                default -> new Named(Names.parse("name", name.name(), Rank.Variable.class));
            };
        }
        if (formula instanceof Formula.Call call) {
            return call(call);
        }
        Operator operator = ((Formula.Operation) formula).operator();
        if (operator.isComparison() || operator.isLogical()) {
            throw new BadInputException(Names.quote(formula.toString())
                    + " is a condition, but a number is needed there; write if(condition, a, b)");
        }
        Term left = number(formula.operand(0));
        Term right = operator == Operator.NEGATE ? new Constant(0) : number(formula.operand(1));
        return switch (operator) {
            case NEGATE -> unary(left, a -> -a, Span::negate);
            case PLUS -> new Applied(left, right, Double::sum, Span::plus);
            case MINUS -> new Applied(left, right, (a, b) -> a - b, (a, b) -> a.plus(b.negate()));
            case TIMES -> new Applied(left, right, (a, b) -> a * b, Span::times);
            case DIVIDE -> new Applied(left, right, (a, b) -> a / b, Span::over);
            default -> new Applied(left, right, FastMath::pow, Span::power);
        };
    }

    private static Term call(Formula.Call call) {
        String form = FORMS.stream()
                .filter(each -> each.startsWith(call.function() + "("))
                .findFirst()
                .orElseThrow(() -> Names.unknown(
                        "function in a rank",
                        call.function(),
                        FORMS.stream()
                                .map(each -> each.substring(0, each.indexOf('(')))
                                .toList()));
        int count = form.split(",", -1).length;
        if (call.operands().size() != count && !(count == 2 && call.operands().size() > 2)) {
            throw new BadInputException(
                    Names.quote(call.toString()) + " has the wrong number of arguments; write " + form);
        }
        if (call.calls(Builtin.IF)) {
            return new Choice(condition(call.operand(0)), number(call.operand(1)), number(call.operand(2)));
        }
        Term first = number(call.operand(0));
        return switch (call.function()) {
            case "sqrt" -> unary(first, Math::sqrt, Span::sqrt);
            case "exp" -> unary(first, FastMath::exp, Span::exp);
            case "log" -> unary(first, FastMath::log, Span::log);
            case "floor" -> unary(first, Math::floor, Span::floor);
            case "abs" -> unary(first, Math::abs, a -> larger(a, a.negate()));
            case "max" ->
                call.operands().stream()
                        .skip(1)
                        .map(Terms::number)
                        .reduce(first, (a, b) -> new Applied(a, b, Math::max, Terms::larger));
            default ->
                call.operands().stream()
                        .skip(1)
                        .map(Terms::number)
                        .reduce(
                                first,
                                (a, b) -> new Applied(
                                        a,
                                        b,
                                        Math::min,
                                        (u, v) -> larger(u.negate(), v.negate()).negate()));
        };
    }

    private static Term condition(Formula formula) {
        if (!(formula instanceof Formula.Operation operation)
                || !(operation.operator().isComparison() || operation.operator().isLogical())) {
            throw new BadInputException(
                    Names.quote(formula.toString()) + " is a number, but if needs a condition such as age < 1");
        }
        return switch (operation.operator()) {
            case NOT -> new Choice(condition(formula.operand(0)), new Constant(0), new Constant(1));
            case AND -> new Choice(condition(formula.operand(0)), condition(formula.operand(1)), new Constant(0));
            case OR -> new Choice(condition(formula.operand(0)), new Constant(1), condition(formula.operand(1)));
            default -> {
                Operator relation = operation.operator();
                yield new Applied(
                        number(formula.operand(0)),
                        number(formula.operand(1)),
                        (a, b) -> Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : truth(relation, a == b ? 0 : a - b),
                        (a, b) -> {
                            Span gap = gap(a, b);
                            return Math.signum(gap.low()) == Math.signum(gap.high())
                                    ? gap.constant(truth(relation, gap.low()))
                                    : gap.rough();
                        });
            }
        };
    }

    private static double truth(Operator relation, double gap) {
        return relation.holds(gap) ? 1 : 0;
    }

    private static Span gap(Span a, Span b) {
        return a.low() == b.high() && a.high() == b.low() ? a.constant(0) : a.plus(b.negate());
    }

    private static Span larger(Span a, Span b) {
        Span gap = gap(a, b);
        if (gap.low() >= 0 || gap.high() <= 0) {
            return gap.high() > 0 ? a : b;
        }
        return gap.rough();
    }

    private static Term unary(Term operand, DoubleUnaryOperator onNumbers, UnaryOperator<Span> onSpans) {
        return new Applied(
                operand, new Constant(0), (a, unused) -> onNumbers.applyAsDouble(a), (a, unused) -> onSpans.apply(a));
    }
}
