package org.queuecheck.analytic.proof;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.enclosure.LawTable;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.Marker;
import org.queuecheck.analytic.symbolic.NormalForm;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.analytic.symbolic.Signs;
import org.queuecheck.analytic.symbolic.Sums;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Head;
import org.queuecheck.model.size.SizeLaw;

/**
 * Proves a statement under an assumption, for every law of a class and every value in range. It shows that the
 * statement has a value, and then that its opposite leads to a contradiction. Not for use by several threads.
 */
public final class RangeProver {
    /** Calls that have a finite value wherever they have one. */
    private static final Set<Head> TAME = Set.of(
            Builtin.SQRT,
            Builtin.EXP,
            Builtin.LOG,
            Builtin.ABS,
            Builtin.MIN,
            Builtin.MAX,
            Builtin.IF,
            Builtin.FLOOR,
            Builtin.ATOM,
            Marker.DERIVED);

    private final Work work;
    private final Map<SizeLaw, LawTable> tables = new HashMap<>();

    public RangeProver(Work work) {
        this.work = work;
    }

    /** {@code free} holds those of x and rho that the claim does not speak of. */
    public Optional<Proof> prove(Condition statement, Condition assumption, Scope scope, Set<String> free) {
        return Proof.attempt(() -> {
            UnaryOperator<Formula> known = side ->
                    scope.laws().withInfinities(FairnessCall.withClosedForms(Sums.writtenOut(side), scope.laws()));
            Contradiction contradiction = new Contradiction(scope, this::table, work, free);
            Condition assumed = Condition.all(assumption
                    .map(known)
                    .conjuncts()
                    .filter(part -> isTame(part)
                            || Proof.attempt(() -> hasValue(part, Condition.always(), scope, contradiction))
                                    .isPresent())
                    .map(part -> part.map(Domain::bare)));
            Condition stated = statement.map(known);
            return hasValue(stated, assumed, scope, contradiction)
                    .flatMap(value -> contradiction
                            .of(stated.map(Domain::bare).opposite(), assumed)
                            .map(proof -> proof.and(value)));
        });
    }

    /** Proves a choice of comparisons, which are known to have values, by bisection alone. */
    public Optional<Proof> bisect(Condition statement, Scope scope) {
        List<Condition.Literal> opposed = statement
                .opposite()
                .conjuncts()
                .map(Condition.Literal.class::cast)
                .toList();
        NormalForm normal = new NormalForm(scope.laws(), SignedVariables.signs(scope));
        return Proof.attempt(() -> new Bisection(scope, this::table, work)
                .refute(
                        opposed.stream()
                                .map(literal -> literal.with(normal::of))
                                .toList(),
                        List.of(),
                        piece -> true));
    }

    private LawTable table(SizeLaw law) {
        return tables.computeIfAbsent(law, key -> new LawTable(key, work));
    }

    /** An assumption with an integral may be about its divergence, which the algebra would not see. */
    private static boolean isTame(Condition condition) {
        return condition.sides().allMatch(RangeProver::isTame);
    }

    private static boolean isTame(Formula formula) {
        return (!(formula instanceof Formula.Call call)
                        || TAME.contains(call.head())
                        || LawClass.orderOf(call).isPresent()
                        || FairnessCall.of(call).isPresent())
                && formula.operands().stream()
                        .skip(formula.calls(Marker.DERIVED) ? 1 : 0)
                        .allMatch(RangeProver::isTame);
    }

    private static Optional<Proof> hasValue(
            Condition statement, Condition assumed, Scope scope, Contradiction contradiction) {
        Signs signs = SignedVariables.signs(scope);
        return Proof.ofAll(
                        Domain.of(statement, scope).stream()
                                .filter(condition -> !isEvident(condition, signs))
                                .toList(),
                        condition -> contradiction.of(condition.opposite(), assumed))
                .map(Proof::showingValue);
    }

    /** Most divisors, such as 1 - rho, are positive at sight. */
    private static boolean isEvident(Condition condition, Signs signs) {
        return condition instanceof Condition.Literal literal
                && literal.left().parts().noneMatch(Formula.Call.class::isInstance)
                && literal.right().parts().noneMatch(Formula.Call.class::isInstance)
                && Proof.attempt(() -> Optional.of(
                                        Infinities.resolve(literal, signs).difference())
                                .filter(difference -> literal.relation() == Hypothesis.Relation.NOT_ZERO
                                        ? signs.isNotZero(difference)
                                        : signs.isPositive(difference)
                                                || (literal.relation() == Hypothesis.Relation.NOT_NEGATIVE
                                                        && literal.left().equals(literal.right()))))
                        .isPresent();
    }
}
