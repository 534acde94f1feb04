package org.queuecheck.analytic.proof;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.response.ResponseTimes;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Head;

/**
 * A fairness metric in a statement, as a call on the load. A comparison of it is reduced to one about sizes: above a
 * bound, some size is; at most a bound, every size is.
 */
public record FairnessCall(Metric metric, Policy policy) implements Head {
    private static final Formula X = Formula.name("x");
    private static final Formula RHO = Formula.name("rho");
    private static final Formula INFINITY = Formula.name("inf");

    public Formula at(Formula load) {
        return Formula.call(this, load);
    }

    @Override
    public String symbol() {
        return "fairness " + metric + " " + policy;
    }

    public static Optional<FairnessCall> of(Formula formula) {
        return formula.head(FairnessCall.class);
    }

    public static boolean isIn(Formula formula) {
        return formula.parts().anyMatch(part -> of(part).isPresent());
    }

    static boolean isIn(Condition condition) {
        return condition.sides().anyMatch(FairnessCall::isIn);
    }

    /** The formula with each such call in closed form, where it has one for these laws. */
    public static Formula withClosedForms(Formula formula, LawClass laws) {
        return formula.rewrite(part -> of(part).flatMap(call -> FairnessForms.of(call.metric, call.policy, laws))
                .map(closed -> closed.with("rho", part.operand(0)))
                .orElse(part));
    }

    /** The formula with each such call as a claim writes it. */
    public static Formula shown(Formula formula) {
        return formula.rewrite(part -> of(part).map(
                        call -> Formula.call(Head.named(call.metric.function()), Formula.name(call.policy.toString())))
                .orElse(part));
    }

    /** The value where no size is unfair, if that is an end of the metric's range. */
    private @Nullable Formula whereFair() {
        return metric == Metric.UNFAIR_FRACTION
                ? Formula.of(0)
                : metric == Metric.FIRST_UNFAIR_SIZE ? INFINITY : metric.needsLoad() ? null : Formula.of(1);
    }

    private Formula slowdown(Formula load) {
        return ResponseTimes.formula(policy, Metric.MEAN_SLOWDOWN, true).with("rho", load);
    }

    /**
     * What follows from a literal with a fairness metric for one side, if anything does. It may name a size x, or a
     * load too, that the literal shows to exist; those names must not be in use.
     */
    static Optional<Condition> witness(Condition.Literal literal, boolean loadIsFree, LawClass laws) {
        if (literal.relation() == Hypothesis.Relation.NOT_ZERO) {
            // A share can only be above 0, a size only below infinity, and a critical load only below 1.
            return Stream.of(literal, literal.with(literal.right(), literal.relation(), literal.left()))
                    .flatMap(each -> of(each.left()).filter(call -> each.right().equals(call.whereFair())).stream()
                            .map(call -> call.metric == Metric.UNFAIR_FRACTION
                                    ? each.with(each.left(), Hypothesis.Relation.POSITIVE, each.right())
                                    : each.with(each.right(), Hypothesis.Relation.POSITIVE, each.left())))
                    .findFirst()
                    .flatMap(strict -> witness(strict, loadIsFree, laws));
        }
        if (literal.relation() == Hypothesis.Relation.POSITIVE
                && of(literal.left())
                        .filter(call -> call.metric == Metric.CRITICAL_LOAD)
                        .map(call -> new FairnessCall(Metric.CRITICAL_LOAD_TAIL, call.policy))
                        .filter(tail -> of(literal.right()).equals(Optional.of(tail)))
                        .isPresent()) {
            // Both would be one load, since the largest sizes are among all sizes.
            return Optional.of(literal.with(RHO, literal.relation(), RHO));
        }
        boolean strict = literal.relation() == Hypothesis.Relation.POSITIVE;
        for (boolean larger : List.of(true, false)) {
            Formula call = larger ? literal.left() : literal.right();
            Formula bound = larger ? literal.right() : literal.left();
            Optional<Condition> found = of(call).filter(fairness -> strict)
                    .flatMap(fairness -> fairness.witness(literal, call.operand(0), larger, bound, loadIsFree));
            if (found.isPresent()) {
                return found.map(condition -> condition.map(laws::withInfinities));
            }
        }
        return Optional.empty();
    }

    private Optional<Condition> witness(
            Condition.Literal literal, Formula load, boolean larger, Formula bound, boolean loadIsFree) {
        Function<Formula, Condition> unfair = at -> literal.with(
                slowdown(at),
                Hypothesis.Relation.POSITIVE,
                Formula.of(1).over(Formula.of(1).minus(at)));
        Optional<BigFraction> number = RationalForms.number(bound);
        if (metric == Metric.MAX_SLOWDOWN && larger) {
            return Optional.of(literal.with(slowdown(load), Hypothesis.Relation.POSITIVE, bound));
        }
        if ((metric == Metric.UNFAIR_FRACTION
                        && larger
                        && number.filter(share -> share.signum() >= 0).isPresent())
                || (metric == Metric.FIRST_UNFAIR_SIZE && !larger && bound.equals(INFINITY))) {
            return Optional.of(unfair.apply(load));
        }
        if (metric == Metric.FIRST_UNFAIR_SIZE && !larger) {
            return Optional.of(
                    Condition.all(Stream.of(unfair.apply(load), literal.with(bound, Hypothesis.Relation.POSITIVE, X))));
        }
        // The critical load is 1 where no size is ever unfair.
        boolean critical = metric == Metric.CRITICAL_LOAD || metric == Metric.CRITICAL_LOAD_TAIL;
        return critical
                        && !larger
                        && loadIsFree
                        && number.filter(value -> value.compareTo(BigFraction.ONE) <= 0)
                                .isPresent()
                ? Optional.of(Condition.all(
                        Stream.of(unfair.apply(RHO), literal.with(bound, Hypothesis.Relation.POSITIVE, RHO))))
                : Optional.empty();
    }

    /** What a bound on the highest slowdown says of the largest sizes, and of x if that can occur. */
    static Stream<Condition.Literal> instances(Condition.Literal literal, boolean sizeOccurs, LawClass laws) {
        if (literal.relation() == Hypothesis.Relation.NOT_ZERO) {
            return Stream.of();
        }
        return of(literal.right()).filter(call -> call.metric == Metric.MAX_SLOWDOWN).stream()
                .flatMap(call -> {
                    Formula slowdown = call.slowdown(literal.right().operand(0));
                    Formula size = Formula.name("#size");
                    Formula room = literal.left().minus(slowdown.with("x", size));
                    Stream<Condition.Literal> largest = switch (laws.extent()) {
                        case BOUNDED ->
                            Stream.of(literal.with(
                                    literal.left(), literal.relation(), slowdown.with("x", Formula.name("max_size"))));
                        case UNBOUNDED ->
                            Stream.of(room, room.times(size))
                                    .map(body -> literal.with(
                                            Builtin.LIMIT.of(body, size, INFINITY),
                                            Hypothesis.Relation.NOT_NEGATIVE,
                                            Formula.of(0)));
                        case EITHER -> Stream.of();
                    };
                    return Stream.concat(
                            largest,
                            sizeOccurs
                                    ? Stream.of(literal.with(literal.left(), literal.relation(), slowdown))
                                    : Stream.of());
                })
                .map(instance -> instance.with(laws::withInfinities));
    }
}
