package org.queuecheck.analytic.proof;

import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.queuecheck.analytic.proof.Condition.Literal;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.Signs;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/** Arithmetic with {@code inf}. It declines where there is no value, or where the sign of a factor does not show at once. */
final class Infinities {
    private static final Formula INFINITY = Formula.name("inf");
    private static final Formula MINUS_INFINITY = Formula.apply(Operator.NEGATE, INFINITY);

    static final String SIGNS = ", with 1 for an infinite side and 0 for a finite one";

    private Infinities() {}

    /** The literal with no infinite side. Where it had one, it compares the signs of the infinities. */
    static Literal resolve(Literal literal, Signs signs) {
        if (FairnessCall.isIn(literal)) {
            // It may be infinite too, so it is only ever reduced to a statement about sizes.
            return literal;
        }
        Literal simple = literal.with(side -> simplify(side, signs));
        int left = sign(simple.left());
        int right = sign(simple.right());
        if (left == 0 && right == 0) {
            return simple;
        }
        String source = literal.source() + SIGNS;
        return new Literal(Formula.of(left), literal.relation(), Formula.of(right), source, literal.opposed());
    }

    /** Those that cannot be resolved are left out. */
    static Stream<Literal> resolve(Stream<Literal> literals, Signs signs) {
        return literals.flatMap(literal -> Declined.orEmpty(() -> resolve(literal, signs)).stream());
    }

    static boolean isFinite(Formula formula, Signs signs) {
        return sign(simplify(formula, signs)) == 0;
    }

    private static int sign(Formula simple) {
        return simple.equals(INFINITY) ? 1 : simple.equals(MINUS_INFINITY) ? -1 : 0;
    }

    private static Formula infinite(int sign) {
        Declined.unless(sign != 0, "an infinite value in a formula that may have none");
        return sign > 0 ? INFINITY : MINUS_INFINITY;
    }

    private static Formula simplify(Formula formula, Signs signs) {
        if (!(formula instanceof Formula.Operation operation)) {
            // The limits of an integral, a sum or a limit may be infinite, and so may a size.
            boolean binds = formula instanceof Formula.Call call && call.bindsVariable();
            boolean infiniteSize =
                    LawClass.takesSize(formula) && formula.lastOperand().equals(INFINITY);
            for (Formula operand : formula.operands()
                    .subList(0, binds || infiniteSize ? 1 : formula.operands().size())) {
                Declined.unless(
                        simplify(operand, signs).equals(operand) && sign(operand) == 0,
                        "a function of an infinite value");
            }
            return formula;
        }
        Formula simple = formula.mapOperands(operand -> simplify(operand, signs));
        int left = sign(simple.operand(0));
        int right = sign(simple.lastOperand());
        if (left == 0 && right == 0) {
            return simple;
        }
        IntFunction<Integer> factor = index -> {
            Formula operand = simple.operand(index);
            return sign(operand) != 0
                    ? sign(operand)
                    : signs.isPositive(operand) ? 1 : signs.isNotZero(operand) ? -1 : 0;
        };
        return switch (operation.operator()) {
            case NEGATE -> infinite(-left);
            case PLUS -> infinite(left + right);
            case MINUS -> infinite(left - right);
            case TIMES -> infinite(factor.apply(0) * factor.apply(1));
            case DIVIDE -> left == 0 ? Formula.of(0) : infinite(right == 0 ? left * factor.apply(1) : 0);
            case POWER -> infinite(left > 0 && right == 0 && factor.apply(1) > 0 ? 1 : 0);
            case OR, AND, NOT, EQUAL, AT_MOST, LESS, AT_LEAST, GREATER -> throw new Declined("not a number");
        };
    }
}
