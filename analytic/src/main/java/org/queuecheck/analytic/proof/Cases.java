package org.queuecheck.analytic.proof;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.queuecheck.analytic.proof.Condition.Literal;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.analytic.symbolic.Signs;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.formula.Formula;

/** Refutes conditions by splitting them into cases, each of which is a list of plain comparisons. */
record Cases(Contradiction contradiction, Signs signs, Work work) {
    private static final int CASE = 300;

    /** An assumption is split only if the goals cannot be refuted without it. */
    Optional<Proof> refute(Condition opposed, Condition assumption) {
        work.spend(CASE);
        List<Condition> goals = simplified(opposed).toList();
        List<Condition> assumed = simplified(assumption).toList();
        Optional<Literal> impossible = plain(Stream.concat(goals.stream(), assumed.stream()))
                .filter(this::isFalse)
                .findFirst();
        if (impossible.isPresent()) {
            return contradiction.refute(List.of(Infinities.resolve(impossible.orElseThrow(), signs)), List.of());
        }
        if (!goals.stream().allMatch(Cases::isPlain)) {
            return splitFirst(goals, assumed, true);
        }
        List<Literal> plainGoals =
                Infinities.resolve(plain(goals.stream()), signs).toList();
        List<Literal> plainAssumed =
                Infinities.resolve(plain(assumed.stream()), signs).toList();
        return contradiction.refute(plainGoals, plainAssumed).or(() -> splitFirst(goals, assumed, false));
    }

    private Stream<Condition> simplified(Condition condition) {
        return condition
                .inequalities()
                .flatMap(part -> rewritten(part).map(this::simplified).orElse(Stream.of(part)));
    }

    /** A comparison without its square root, or without an extreme that is a whole side. */
    private Optional<Condition> rewritten(Condition part) {
        if (!(part instanceof Literal literal)) {
            return Optional.empty();
        }
        boolean finite =
                literal.difference().parts().noneMatch(Formula.name("inf")::equals) && !FairnessCall.isIn(literal);
        return finite && isPlain(literal)
                ? CaseSplits.squared(literal, signs).or(() -> CaseSplits.spread(literal))
                : CaseSplits.spread(literal);
    }

    private static boolean isPlain(Condition condition) {
        return condition instanceof Literal literal
                && CaseSplits.first(literal.difference()).isEmpty();
    }

    private static Stream<Literal> plain(Stream<Condition> conditions) {
        return conditions.filter(Cases::isPlain).map(Literal.class::cast);
    }

    /** Whether the literal compares two numbers or infinities, and is false. */
    private boolean isFalse(Literal literal) {
        return Proof.attempt(() ->
                        RationalForms.number(Infinities.resolve(literal, signs).difference()))
                .filter(difference -> switch (literal.relation()) {
                    case POSITIVE -> difference.signum() <= 0;
                    case NOT_NEGATIVE -> difference.signum() < 0;
                    case NOT_ZERO -> difference.signum() == 0;
                })
                .isPresent();
    }

    private Optional<Proof> splitFirst(List<Condition> goals, List<Condition> assumed, boolean ofGoals) {
        Condition choice = Iterables.find(ofGoals ? goals : assumed, part -> !isPlain(part), null);
        if (choice == null) {
            return Optional.empty();
        }
        if (choice instanceof Condition.Junction junction) {
            return Proof.ofAll(junction.parts(), part -> {
                Function<List<Condition>, Condition> chosen =
                        all -> Condition.all(all.stream().map(each -> each.equals(choice) ? part : each));
                return refute(chosen.apply(goals), chosen.apply(assumed));
            });
        }
        Formula call = CaseSplits.first(((Literal) choice).difference()).orElseThrow();
        List<CaseSplits.Branch> possible = CaseSplits.of(call).stream()
                .filter(branch -> plain(branch.condition().inequalities()).noneMatch(this::isFalse))
                .toList();
        return Proof.ofAll(possible, branch -> {
            UnaryOperator<Formula> chosen = side -> CaseSplits.replaced(side, call, branch.value());
            Condition opposed = Condition.all(goals.stream()).map(chosen);
            Condition assumption = Condition.all(assumed.stream()).map(chosen);
            if (possible.size() == 1) {
                return refute(opposed, assumption);
            }
            return ofGoals
                    ? refute(Condition.all(opposed, branch.condition()), assumption)
                    : refute(opposed, Condition.all(assumption, branch.condition()));
        });
    }
}
