package org.queuecheck.analytic.proof;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/** A statement with every "not" worked into its comparisons. */
public sealed interface Condition {

    /**
     * How {@code left} less {@code right} compares with 0. Two infinite sides are equal.
     *
     * @param source where it comes from, in words for a reader
     * @param opposed whether it is the opposite of what the source says
     */
    record Literal(Formula left, Hypothesis.Relation relation, Formula right, String source, boolean opposed)
            implements Condition {
        public Formula difference() {
            return left.minus(right);
        }

        public Literal with(UnaryOperator<Formula> change) {
            return new Literal(change.apply(left), relation, change.apply(right), source, opposed);
        }

        public Literal with(Formula larger, Hypothesis.Relation other, Formula smaller) {
            return new Literal(larger, other, smaller, source, opposed);
        }

        public String reason() {
            return opposed ? "the opposite of " + source : source;
        }
    }

    /** An equation is kept whole, so that its opposite can be one identity. */
    record Equation(Formula left, Formula right, String source, boolean opposed) implements Condition {}

    /** All of the parts, or else any of them. */
    record Junction(boolean all, List<Condition> parts) implements Condition {}

    /** All of no parts. */
    static Condition always() {
        return all(Stream.of());
    }

    static Condition all(Stream<? extends Condition> parts) {
        return new Junction(true, parts.<Condition>map(part -> part).toList());
    }

    static Condition any(Stream<? extends Condition> parts) {
        return new Junction(false, parts.<Condition>map(part -> part).toList());
    }

    /** A formula made of comparisons, "and", "or" and "not". */
    static Condition of(Formula formula, String source) {
        Formula left = formula.operand(0);
        Formula right = formula.lastOperand();
        return switch (((Formula.Operation) formula).operator()) {
            case NOT -> of(left, source).opposite().labelled(source);
            case AND, OR -> new Junction(formula.is(Operator.AND), List.of(of(left, source), of(right, source)));
            case EQUAL -> new Equation(left, right, source, false);
            case GREATER -> new Literal(left, Hypothesis.Relation.POSITIVE, right, source, false);
            case LESS -> new Literal(right, Hypothesis.Relation.POSITIVE, left, source, false);
            case AT_LEAST -> new Literal(left, Hypothesis.Relation.NOT_NEGATIVE, right, source, false);
            case AT_MOST -> new Literal(right, Hypothesis.Relation.NOT_NEGATIVE, left, source, false);
            case PLUS, MINUS, TIMES, DIVIDE, NEGATE, POWER ->
                throw new IllegalArgumentException(formula + " is a number, not a statement");
        };
    }

    /** A statement in the claim language that has no metric. */
    static Condition parse(String text, String source) {
        return of(Definitions.expand(Formula.parse(text)), source);
    }

    default Condition opposite() {
        if (this instanceof Junction junction) {
            return new Junction(
                    !junction.all,
                    junction.parts.stream().map(Condition::opposite).toList());
        }
        if (this instanceof Equation equation) {
            return new Literal(
                    equation.left, Hypothesis.Relation.NOT_ZERO, equation.right, equation.source, !equation.opposed);
        }
        Literal literal = (Literal) this;
        return switch (literal.relation) {
            case NOT_ZERO -> new Equation(literal.left, literal.right, literal.source, !literal.opposed);
            case POSITIVE ->
                new Literal(
                        literal.right,
                        Hypothesis.Relation.NOT_NEGATIVE,
                        literal.left,
                        literal.source,
                        !literal.opposed);
            case NOT_NEGATIVE ->
                new Literal(
                        literal.right, Hypothesis.Relation.POSITIVE, literal.left, literal.source, !literal.opposed);
        };
    }

    private Condition labelled(String source) {
        if (this instanceof Junction junction) {
            return new Junction(
                    junction.all,
                    junction.parts.stream().map(part -> part.labelled(source)).toList());
        }
        return this instanceof Literal literal
                ? new Literal(literal.left, literal.relation, literal.right, source, false)
                : new Equation(((Equation) this).left, ((Equation) this).right, source, false);
    }

    /** The same with each side changed. */
    default Condition map(UnaryOperator<Formula> change) {
        if (this instanceof Junction junction) {
            return new Junction(
                    junction.all,
                    junction.parts.stream().map(part -> part.map(change)).toList());
        }
        return this instanceof Equation equation
                ? new Equation(
                        change.apply(equation.left), change.apply(equation.right), equation.source, equation.opposed)
                : ((Literal) this).with(change);
    }

    default Stream<Formula> sides() {
        if (this instanceof Junction junction) {
            return junction.parts.stream().flatMap(Condition::sides);
        }
        return this instanceof Equation equation
                ? Stream.of(equation.left, equation.right)
                : Stream.of(((Literal) this).left, ((Literal) this).right);
    }

    default boolean uses(String variable) {
        return sides().anyMatch(side -> side.uses(variable));
    }

    /** The parts that must all be true. */
    default Stream<Condition> conjuncts() {
        return this instanceof Junction junction && (junction.all || junction.parts.size() == 1)
                ? junction.parts.stream().flatMap(Condition::conjuncts)
                : Stream.of(this);
    }

    /** The same, with an equation as two inequalities. */
    default Stream<Condition> inequalities() {
        return conjuncts()
                .flatMap(part -> part instanceof Equation equation
                        ? Stream.of(
                                new Literal(
                                        equation.left,
                                        Hypothesis.Relation.NOT_NEGATIVE,
                                        equation.right,
                                        equation.source,
                                        equation.opposed),
                                new Literal(
                                        equation.right,
                                        Hypothesis.Relation.NOT_NEGATIVE,
                                        equation.left,
                                        equation.source,
                                        equation.opposed))
                        : Stream.of(part));
    }
}
