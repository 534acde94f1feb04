package org.queuecheck.analytic.proof;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.evaluate.Calculus;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/** The cases of {@code min}, {@code max}, {@code abs} and {@code if}. */
final class CaseSplits {
    /** Where the condition is met, the call has this value. The conditions of a call's branches leave nothing out. */
    record Branch(Condition condition, Formula value) {}

    private CaseSplits() {}

    /** An innermost such call whose choice depends on no variable of the calculus around it. */
    static Optional<Formula> first(Formula formula) {
        return first(formula, Set.of());
    }

    private static Optional<Formula> first(Formula formula, Set<String> bound) {
        List<Formula> deciding = formula.calls(Builtin.IF) ? formula.operands().subList(0, 1) : formula.operands();
        Set<String> inner = new HashSet<>(bound);
        if (Calculus.isCalledBy(formula)) {
            inner.add(formula.operand(1).toString());
        }
        return deciding.stream()
                .flatMap(operand -> first(operand, inner).stream())
                .findFirst()
                .or(() -> Optional.of(formula)
                        .filter(call -> call.callsAny(Builtin.MIN, Builtin.MAX, Builtin.ABS, Builtin.IF))
                        .filter(call -> deciding.stream()
                                .noneMatch(operand -> bound.stream().anyMatch(operand::uses))));
    }

    /** A comparison of a whole extreme as one of each choice: some or all must meet it. That needs no cases. */
    static Optional<Condition> spread(Condition.Literal literal) {
        Predicate<Formula> isExtreme = side -> side.callsAny(Builtin.MIN, Builtin.MAX, Builtin.ABS);
        boolean left = isExtreme.test(literal.left());
        Formula call = left ? literal.left() : literal.right();
        return literal.relation() == Hypothesis.Relation.NOT_ZERO || !isExtreme.test(call)
                ? Optional.empty()
                : Optional.of(new Condition.Junction(
                        left == call.calls(Builtin.MIN),
                        choices(call).stream()
                                .<Condition>map(choice -> literal.with(
                                        left ? choice : literal.left(),
                                        literal.relation(),
                                        left ? literal.right() : choice))
                                .toList()));
    }

    private static List<Formula> choices(Formula extreme) {
        return extreme.calls(Builtin.ABS)
                ? List.of(extreme.operand(0), Formula.apply(Operator.NEGATE, extreme.operand(0)))
                : extreme.operands();
    }

    static List<Branch> of(Formula call) {
        if (call.calls(Builtin.IF)) {
            Condition met = Condition.of(call.operand(0), "the case of the condition in an if");
            return List.of(new Branch(met, call.operand(1)), new Branch(met.opposite(), call.operand(2)));
        }
        List<Formula> choices = choices(call);
        Operator wins = call.calls(Builtin.MIN) ? Operator.AT_MOST : Operator.AT_LEAST;
        return IntStream.range(0, choices.size())
                .mapToObj(i -> new Branch(
                        Condition.all(choices.stream()
                                .filter(other -> !other.equals(choices.get(i)))
                                .map(other -> Condition.of(
                                        Formula.apply(wins, choices.get(i), other),
                                        call.calls(Builtin.ABS)
                                                ? "the case of the sign in abs"
                                                : "the case in which "
                                                        + call.toString().substring(0, 3) + " is its operand "
                                                        + (i + 1)))),
                        choices.get(i)))
                .toList();
    }

    /** The formula with the call replaced, except where a variable that decides it means something else. */
    static Formula replaced(Formula formula, Formula call, Formula value) {
        if (formula.equals(call)) {
            return value;
        }
        Formula deciding = call.calls(Builtin.IF) ? call.operand(0) : call;
        return Calculus.isCalledBy(formula) && deciding.uses(formula.operand(1).toString())
                ? formula
                : formula.mapOperands(operand -> replaced(operand, call, value));
    }
}
