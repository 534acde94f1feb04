package org.queuecheck.analytic.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Hypothesis.Relation;
import org.queuecheck.analytic.enclosure.LawTable;
import org.queuecheck.analytic.symbolic.Declined;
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
import org.queuecheck.model.size.SizeLaw;

/**
 * Proves a statement under an assumption, for every law of a class and every value in range. It shows that the
 * statement has a value, and then that its opposite leads to a contradiction. Not for use by several threads.
 */
public final class RangeProver {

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
            Contradiction contradiction =
                    new Contradiction(scope, SignedVariables.signs(scope), this::table, work, free);
            Condition assumed = Condition.all(assumption
                    .map(known)
                    .conjuncts()
                    .filter(part -> part.sides().allMatch(RangeProver::isTame)
                            || Proof.attempt(() -> hasValue(part, Condition.all(), contradiction))
                                    .isPresent())
                    .map(part -> part.map(Domain::bare)));
            Condition stated = statement.map(known);
            return hasValue(stated, assumed, contradiction)
                    .flatMap(value -> contradiction
                            .of(stated.map(Domain::bare).opposite(), assumed)
                            .map(proof -> proof.and(value)));
        });
    }

    /** Proves a choice of comparisons, which are known to have values, by bisection alone. */
    public Optional<Proof> bisect(Condition statement, Scope scope) {
        NormalForm normal = new NormalForm(scope.laws(), SignedVariables.signs(scope));
        Stream<Condition.Literal> opposed =
                statement.opposite().conjuncts().map(part -> ((Condition.Literal) part).with(normal::of));
        return Proof.attempt(
                () -> new Bisection(scope, this::table, work).refute(opposed.toList(), List.of(), piece -> true));
    }

    private LawTable table(SizeLaw law) {
        return tables.computeIfAbsent(law, key -> new LawTable(key, work));
    }

    /** An assumption with an integral may be about its divergence, which the algebra would not see. */
    private static boolean isTame(Formula formula) {
        // These calls have a finite value wherever they have one.
        boolean tame = !(formula instanceof Formula.Call)
                || formula.callsAny(Builtin.SQRT, Builtin.EXP, Builtin.LOG, Builtin.FLOOR, Builtin.ATOM)
                || formula.callsAny(Builtin.ABS, Builtin.MIN, Builtin.MAX, Builtin.IF, Marker.DERIVED)
                || LawClass.orderOf(formula).isPresent()
                || FairnessCall.of(formula).isPresent();
        int derivations = formula.calls(Marker.DERIVED) ? 1 : 0;
        return tame && formula.operands().stream().skip(derivations).allMatch(RangeProver::isTame);
    }

    private static Optional<Proof> hasValue(Condition statement, Condition assumed, Contradiction contradiction) {

        List<Condition> open = new ArrayList<>(Domain.of(statement, contradiction.scope()));
        open.removeIf(condition -> isEvident(condition, contradiction.signs()));
        return Proof.ofAll(open, condition -> contradiction.of(condition.opposite(), assumed))
                .map(Proof::showingValue);
    }

    /** Most divisors, such as 1 - rho, are positive at sight. */
    private static boolean isEvident(Condition condition, Signs signs) {
        if (!(condition instanceof Condition.Literal literal)
                || literal.difference().parts().anyMatch(Formula.Call.class::isInstance)) {
            return false;
        }
        Predicate<Formula> hasSign = literal.saysSidesDiffer() ? signs::isNotZero : signs::isPositive;
        boolean trivial =
                literal.relation() == Relation.NOT_NEGATIVE && literal.left().equals(literal.right());
        return Declined.orEmpty(
                        () -> hasSign.test(Infinities.resolve(literal, signs).difference()) || trivial)
                .orElse(false);
    }
}
