package org.queuecheck.analytic.proof;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.certificate.Hypothesis.Relation;
import org.queuecheck.analytic.proof.Condition.Literal;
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
    static Optional<Condition> witness(Literal literal, boolean loadIsFree, LawClass laws) {
        if (literal.saysSidesDiffer()) {
            // A share can only be above 0, a size only below infinity, and a critical load only below 1.
            for (Literal each : List.of(literal, literal.with(literal.right(), literal.relation(), literal.left()))) {
                FairnessCall call = of(each.left()).orElse(null);
                if (call != null && each.right().equals(call.whereFair())) {
                    Literal strict = call.metric == Metric.UNFAIR_FRACTION
                            ? each.exceeding(each.left(), each.right())
                            : each.exceeding(each.right(), each.left());
                    return witness(strict, loadIsFree, laws);
                }
            }
        }
        if (!literal.isStrict()) {
            return Optional.empty();
        }
        Optional<FairnessCall> left = of(literal.left());
        Optional<FairnessCall> right = of(literal.right());
        Optional<FairnessCall> tail = left.filter(call -> call.metric == Metric.CRITICAL_LOAD)
                .map(call -> new FairnessCall(Metric.CRITICAL_LOAD_TAIL, call.policy));
        if (tail.isPresent() && tail.equals(right)) {
            // Both would be one load, since the largest sizes are among all sizes.
            return Optional.of(literal.exceeding(RHO, RHO));
        }
        return left.flatMap(call -> call.witnessAbove(literal))
                .or(() -> right.flatMap(call -> call.witnessBelow(literal, loadIsFree)))
                .map(condition -> condition.map(laws::withInfinities));
    }

    /** The literal says that this metric is strictly above a bound. */
    private Optional<Condition> witnessAbove(Literal literal) {
        Formula load = literal.left().operand(0);
        if (metric == Metric.MAX_SLOWDOWN) {
            return Optional.of(literal.exceeding(slowdown(load), literal.right()));
        }
        return RationalForms.number(literal.right())
                .filter(share -> metric == Metric.UNFAIR_FRACTION && share.signum() >= 0)
                .map(share -> unfair(literal, load));
    }

    /** The literal says that this metric is strictly below a bound. */
    private Optional<Condition> witnessBelow(Literal literal, boolean loadIsFree) {
        Formula bound = literal.left();
        if (metric == Metric.FIRST_UNFAIR_SIZE) {
            Condition unfair = unfair(literal, literal.right().operand(0));
            return Optional.of(bound.equals(INFINITY) ? unfair : Condition.all(unfair, literal.exceeding(bound, X)));
        }
        // The critical load is 1 where no size is ever unfair.
        boolean critical = metric == Metric.CRITICAL_LOAD || metric == Metric.CRITICAL_LOAD_TAIL;
        return RationalForms.number(bound)
                .filter(load -> critical && loadIsFree && load.compareTo(BigFraction.ONE) <= 0)
                .map(load -> Condition.all(unfair(literal, RHO), literal.exceeding(bound, RHO)));
    }

    private Condition unfair(Literal literal, Formula load) {
        return literal.exceeding(
                slowdown(load), Formula.of(1).over(Formula.of(1).minus(load)));
    }

    /** What a bound on the highest slowdown says of the largest sizes, and of x if that can occur. */
    static Stream<Literal> instances(Literal literal, boolean sizeOccurs, LawClass laws) {
        FairnessCall call = of(literal.right()).orElse(null);
        if (call == null || call.metric != Metric.MAX_SLOWDOWN || literal.saysSidesDiffer()) {
            return Stream.of();
        }
        Formula slowdown = call.slowdown(literal.right().operand(0));
        Function<Formula, Literal> bounding = value -> literal.with(literal.left(), literal.relation(), value);
        Formula size = Formula.name("#size");
        Formula room = literal.left().minus(slowdown.with("x", size));
        Stream<Literal> largest = switch (laws.extent()) {
            case BOUNDED -> Stream.of(bounding.apply(slowdown.with("x", Formula.name("max_size"))));
            case UNBOUNDED ->
                Stream.of(room, room.times(size))
                        .map(body -> Builtin.LIMIT.of(body, size, INFINITY))
                        .map(limit -> literal.with(limit, Relation.NOT_NEGATIVE, Formula.of(0)));
            case EITHER -> Stream.of();
        };
        return Stream.concat(largest, sizeOccurs ? Stream.of(bounding.apply(slowdown)) : Stream.of())
                .map(instance -> instance.with(laws::withInfinities));
    }
}
