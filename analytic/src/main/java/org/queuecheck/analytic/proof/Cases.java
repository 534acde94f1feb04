package org.queuecheck.analytic.proof;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.analytic.symbolic.Signs;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.formula.Formula;

/** Refutes conditions by splitting them into cases, each of which is a list of plain comparisons. */
final class Cases {
    private static final int CASE = 300;

    /** Refutes literals with no choice left in them. The first so many are the goals, and the rest only assumed. */
    @FunctionalInterface
    interface Refuter {
        Optional<Proof> refute(List<Condition.Literal> goals, List<Condition.Literal> assumed);
    }

    private final Refuter refuter;
    private final Signs signs;
    private final Work work;

    Cases(Refuter refuter, Signs signs, Work work) {
        this.refuter = refuter;
        this.signs = signs;
        this.work = work;
    }

    /** An assumption is split only if the goals cannot be refuted without it. */
    Optional<Proof> refute(Condition opposed, Condition assumption) {
        work.spend(CASE);
        List<Condition> goals = simplified(opposed).toList();
        List<Condition> assumed = simplified(assumption).toList();
        Optional<Condition.Literal> impossible = Stream.concat(goals.stream(), assumed.stream())
                .flatMap(part -> plain(part).stream())
                .filter(this::isFalse)
                .findFirst();
        if (impossible.isPresent()) {
            return refuter.refute(List.of(Infinities.resolve(impossible.orElseThrow(), signs)), List.of());
        }
        Optional<Condition> choice =
                goals.stream().filter(goal -> plain(goal).isEmpty()).findFirst();
        if (choice.isPresent()) {
            return split(choice.orElseThrow(), goals, assumed, true);
        }
        return refuter.refute(finite(goals), finite(assumed))
                .or(() -> assumed.stream()
                        .filter(part -> plain(part).isEmpty())
                        .findFirst()
                        .flatMap(part -> split(part, goals, assumed, false)));
    }

    private Stream<Condition> simplified(Condition condition) {
        return condition
                .inequalities()
                .flatMap(part -> plain(part)
                        .filter(literal -> literal.difference().parts().noneMatch(Formula.name("inf")::equals)
                                && !FairnessCall.isIn(literal))
                        .flatMap(literal -> Roots.squared(literal, signs))
                        .or(() -> part instanceof Condition.Literal literal
                                ? CaseSplits.spread(literal)
                                : Optional.empty())
                        .map(this::simplified)
                        .orElseGet(() -> Stream.of(part)));
    }

    private static Optional<Condition.Literal> plain(Condition condition) {
        return condition instanceof Condition.Literal literal
                        && CaseSplits.first(literal.difference()).isEmpty()
                ? Optional.of(literal)
                : Optional.empty();
    }

    private List<Condition.Literal> finite(List<Condition> conditions) {
        return conditions.stream()
                .flatMap(part -> plain(part).stream())
                .flatMap(literal -> Proof.attempt(() -> Optional.of(Infinities.resolve(literal, signs))).stream())
                .toList();
    }

    /** Whether the literal compares two numbers or infinities, and is false. */
    private boolean isFalse(Condition.Literal literal) {
        return Proof.attempt(() ->
                        RationalForms.number(Infinities.resolve(literal, signs).difference()))
                .filter(difference -> switch (literal.relation()) {
                    case POSITIVE -> difference.signum() <= 0;
                    case NOT_NEGATIVE -> difference.signum() < 0;
                    case NOT_ZERO -> difference.signum() == 0;
                })
                .isPresent();
    }

    private Optional<Proof> split(Condition choice, List<Condition> goals, List<Condition> assumed, boolean ofGoals) {
        if (choice instanceof Condition.Junction junction) {
            return Proof.ofAll(junction.parts(), part -> {
                Function<List<Condition>, Condition> chosen =
                        all -> Condition.all(all.stream().map(each -> each.equals(choice) ? part : each));
                return refute(chosen.apply(goals), chosen.apply(assumed));
            });
        }
        Formula call =
                CaseSplits.first(((Condition.Literal) choice).difference()).orElseThrow();
        List<CaseSplits.Branch> possible = CaseSplits.of(call).stream()
                .filter(branch -> branch.condition()
                        .inequalities()
                        .flatMap(part -> plain(part).stream())
                        .noneMatch(this::isFalse))
                .toList();
        return Proof.ofAll(possible, branch -> {
            UnaryOperator<Formula> chosen = side -> CaseSplits.replaced(side, call, branch.value());
            Condition opposed = Condition.all(goals.stream()).map(chosen);
            Condition assumption = Condition.all(assumed.stream()).map(chosen);
            return possible.size() == 1
                    ? refute(opposed, assumption)
                    : ofGoals
                            ? refute(Condition.all(Stream.of(opposed, branch.condition())), assumption)
                            : refute(opposed, Condition.all(Stream.of(assumption, branch.condition())));
        });
    }
}
