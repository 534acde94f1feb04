package org.queuecheck.analytic.proof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Hypothesis.Relation;
import org.queuecheck.analytic.evaluate.Calculus;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.Integrand;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.analytic.symbolic.Signs;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/** The cases of {@code min}, {@code max}, {@code abs}, {@code if} and square roots. */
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
        for (Formula operand : deciding) {
            Optional<Formula> found = first(operand, inner);
            if (found.isPresent()) {
                return found;
            }
        }
        boolean chooses = formula.callsAny(Builtin.MIN, Builtin.MAX, Builtin.ABS, Builtin.IF)
                && deciding.stream().noneMatch(operand -> bound.stream().anyMatch(operand::uses));
        return chooses ? Optional.of(formula) : Optional.empty();
    }

    /** A comparison of a whole extreme as one of each choice: some or all must meet it. That needs no cases. */
    static Optional<Condition> spread(Condition.Literal literal) {
        Predicate<Formula> isExtreme = side -> side.callsAny(Builtin.MIN, Builtin.MAX, Builtin.ABS);
        boolean left = isExtreme.test(literal.left());
        Formula call = left ? literal.left() : literal.right();
        if (literal.saysSidesDiffer() || !isExtreme.test(call)) {
            return Optional.empty();
        }
        Stream<Condition> each = choices(call).stream()
                .map(choice -> literal.with(
                        left ? choice : literal.left(), literal.relation(), left ? literal.right() : choice));
        return Optional.of(left == call.calls(Builtin.MIN) ? Condition.all(each) : Condition.any(each));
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
        List<Branch> branches = new ArrayList<>();
        for (Formula choice : choices) {
            String source = call.calls(Builtin.ABS)
                    ? "the case of the sign in abs"
                    : "the case in which " + call.toString().substring(0, 3) + " is its operand "
                            + (branches.size() + 1);
            Stream<Formula> others = choices.stream().filter(other -> !other.equals(choice));
            branches.add(new Branch(
                    Condition.all(others.map(other -> Condition.of(Formula.apply(wins, choice, other), source))),
                    choice));
        }
        return branches;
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

    /** What follows from P + Q sqrt(u) compared with 0, if the literal has that form and the sign of Q shows at once. */
    static Optional<Condition> squared(Condition.Literal literal, Signs signs) {
        return literal.difference()
                .unboundParts()
                .filter(part -> part.calls(Builtin.SQRT) && !literal.saysSidesDiffer())
                .flatMap(root -> Declined.orEmpty(() -> squared(literal, root, signs)).stream())
                .findFirst();
    }

    private static Condition squared(Condition.Literal literal, Formula root, Signs signs) {
        Formula zero = Formula.of(0);
        Formula p = Integrand.replaced(literal.difference(), root, zero);
        Formula q =
                Integrand.replaced(literal.difference(), root, Formula.of(1)).minus(p);
        RationalForms forms = new RationalForms();
        Formula factor = forms.formula(forms.of(q));
        boolean linear = forms.areEqual(literal.difference(), p.plus(q.times(root)));
        Declined.unless(linear && signs.isNotZero(factor), "the root does not stand alone");
        Formula ofRoot = RationalForms.power(factor, 2).times(root.operand(0));
        Formula ofRest = RationalForms.power(p, 2);
        Condition restDecides = literal.with(p, literal.relation(), zero);
        if (!signs.isPositive(factor)) {
            return Condition.all(restDecides, literal.with(ofRest, literal.relation(), ofRoot));
        }
        Condition restOpposes = literal.with(zero, Relation.NOT_NEGATIVE, p);
        return Condition.any(restDecides, Condition.all(restOpposes, literal.with(ofRoot, literal.relation(), ofRest)));
    }
}
