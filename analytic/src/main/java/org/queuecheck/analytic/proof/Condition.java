package org.queuecheck.analytic.proof;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Hypothesis.Relation;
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
    record Literal(Formula left, Relation relation, Formula right, String source, boolean opposed)
            implements Condition {
        static Literal of(Formula left, Relation relation, Formula right, String source) {
            return new Literal(left, relation, right, source, false);
        }

        public Formula difference() {
            return left.minus(right);
        }

        public Literal with(UnaryOperator<Formula> change) {
            return new Literal(change.apply(left), relation, change.apply(right), source, opposed);
        }

        public Literal with(Formula larger, Relation other, Formula smaller) {
            return new Literal(larger, other, smaller, source, opposed);
        }

        /** That one formula exceeds another, for the same reason. */
        Literal exceeding(Formula larger, Formula smaller) {
            return with(larger, Relation.POSITIVE, smaller);
        }

        boolean isStrict() {
            return relation == Relation.POSITIVE;
        }

        boolean saysSidesDiffer() {
            return relation == Relation.NOT_ZERO;
        }

        public String reason() {
            return opposed ? "the opposite of " + source : source;
        }
    }

    /** An equation is kept whole, so that its opposite can be one identity. The literal says that the sides differ. */
    record Equation(Literal denial) implements Condition {}

    /** All of the parts, or else any of them. */
    record Junction(boolean all, List<Condition> parts) implements Condition {}

    static Condition all(Stream<? extends Condition> parts) {
        return new Junction(true, parts.<Condition>map(part -> part).toList());
    }

    /** With no parts, it is always true. */
    static Condition all(Condition... parts) {
        return new Junction(true, List.of(parts));
    }

    static Condition any(Condition... parts) {
        return new Junction(false, List.of(parts));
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
            case EQUAL -> new Equation(new Literal(left, Relation.NOT_ZERO, right, source, true));
            case GREATER -> new Literal(left, Relation.POSITIVE, right, source, false);
            case LESS -> new Literal(right, Relation.POSITIVE, left, source, false);
            case AT_LEAST -> new Literal(left, Relation.NOT_NEGATIVE, right, source, false);
            case AT_MOST -> new Literal(right, Relation.NOT_NEGATIVE, left, source, false);
            case PLUS, MINUS, TIMES, DIVIDE, NEGATE, POWER ->
                throw new IllegalArgumentException(formula + " is a number, not a statement");
        };
    }

    static Condition between(BigFraction low, Formula value, BigFraction high, String source) {
        return all(
                Literal.of(value, Relation.NOT_NEGATIVE, Formula.of(low), source),
                Literal.of(Formula.of(high), Relation.NOT_NEGATIVE, value, source));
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
            return equation.denial;
        }
        Literal literal = (Literal) this;
        Relation reversed = literal.isStrict() ? Relation.NOT_NEGATIVE : Relation.POSITIVE;
        return literal.saysSidesDiffer()
                ? new Equation(literal)
                : new Literal(literal.right, reversed, literal.left, literal.source, !literal.opposed);
    }

    private Condition labelled(String source) {
        if (this instanceof Junction junction) {
            return new Junction(
                    junction.all,
                    junction.parts.stream().map(part -> part.labelled(source)).toList());
        }
        Literal sides = literal();
        Literal labelled = new Literal(sides.left, sides.relation, sides.right, source, this instanceof Equation);
        return this instanceof Equation ? new Equation(labelled) : labelled;
    }

    /** The one comparison of a condition that is not a junction. */
    private Literal literal() {
        return this instanceof Equation equation ? equation.denial : (Literal) this;
    }

    /** The same with each side changed. */
    default Condition map(UnaryOperator<Formula> change) {
        if (this instanceof Junction junction) {
            return new Junction(
                    junction.all,
                    junction.parts.stream().map(part -> part.map(change)).toList());
        }
        return this instanceof Equation
                ? new Equation(literal().with(change))
                : literal().with(change);
    }

    default Stream<Formula> sides() {
        return this instanceof Junction junction
                ? junction.parts.stream().flatMap(Condition::sides)
                : Stream.of(literal().left, literal().right);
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
        return conjuncts().flatMap(part -> {
            if (!(part instanceof Equation equation)) {
                return Stream.of(part);
            }
            Literal sides = equation.denial;
            Literal atLeast = new Literal(sides.left, Relation.NOT_NEGATIVE, sides.right, sides.source, !sides.opposed);
            return Stream.of(atLeast, atLeast.with(sides.right, Relation.NOT_NEGATIVE, sides.left));
        });
    }
}
