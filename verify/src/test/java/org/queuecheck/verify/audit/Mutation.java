package org.queuecheck.verify.audit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.model.Metric;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Head;
import org.queuecheck.model.formula.Operator;

/** The slips that the audit of sensitivity makes in a true statement. */
enum Mutation {
    /** A plus becomes a minus or the reverse; without either, a side changes its sign. */
    SIGN,
    /** A term is doubled. */
    FACTOR,
    /** An exponent grows by one; without any, a term is squared. */
    EXPONENT,
    /** A name or function gives way to a related one. */
    SYMBOL,
    /** A side grows by a relative 1e-6: the lesser side, if the comparison is an inequality. */
    MILLIONTH;

    private static final Map<String, String> RELATED = pairs(
            "rho:lambda lambda:rho m1:m2 m2:m1 m3:m2 scv:m2 x:m1 min_size:m1 max_size:m1 cdf:tail tail:cdf pdf:tail "
                    + "load_below:load_capped load_capped:load_below moment_below:moment_above min:max max:min "
                    + "mean_wait:mean_response mean_response:mean_wait mean_slowdown:mean_response mean_number:mean_response "
                    + "var_response:mean_response mean_busy_period:mean_wait number_tail:mean_response "
                    + "max_slowdown:mean_slowdown worst_size:first_unfair_size critical_load:critical_load_tail "
                    + "critical_load_tail:critical_load raqfm_unfairness:raqfm_abs raqfm_abs:raqfm_unfairness "
                    + "raqfm_mean:raqfm_unfairness df_mean:df_var df_var:df_mean df_cv:df_mean");

    private static final Set<String> METRICS =
            Stream.of(Metric.values()).map(Metric::function).collect(Collectors.toSet());
    private static final Formula TWO = Formula.of(2);

    /** Every statement that is one such slip away from this one. */
    List<Formula> of(Formula statement) {
        List<Formula> mutants = everywhere(statement, this::usual).toList();
        return mutants.isEmpty() ? everywhere(statement, this::lastResort).toList() : mutants;
    }

    private Optional<Formula> usual(Formula part) {
        return Optional.ofNullable(
                switch (this) {
                    case SIGN ->
                        part.is(Operator.PLUS)
                                ? part.operand(0).minus(part.operand(1))
                                : part.is(Operator.MINUS) ? part.operand(0).plus(part.operand(1)) : null;
                    case FACTOR -> isTerm(part) ? TWO.times(part) : null;
                    case EXPONENT ->
                        part.is(Operator.POWER)
                                ? withOperand(part, 1, part.operand(1).plus(Formula.of(1)))
                                : null;
                    case SYMBOL ->
                        part instanceof Formula.Call call
                                        && RELATED.containsKey(call.head().symbol())
                                ? new Formula.Call(
                                        Head.named(RELATED.get(call.head().symbol())), call.operands())
                                : RELATED.containsKey(part.toString())
                                        ? Formula.name(RELATED.get(part.toString()))
                                        : null;
                    case MILLIONTH -> changeLesserSide(part, side -> side.times(Formula.parse("1.000001")));
                });
    }

    private Optional<Formula> lastResort(Formula part) {
        return Optional.ofNullable(
                switch (this) {
                    case SIGN -> changeLesserSide(part, side -> Formula.apply(Operator.NEGATE, side));
                    case EXPONENT -> isTerm(part) ? Formula.apply(Operator.POWER, part, TWO) : null;
                    default -> null;
                });
    }

    private static Formula changeLesserSide(Formula part, UnaryOperator<Formula> change) {
        if (!(part instanceof Formula.Operation operation)
                || !operation.operator().isComparison()) {
            return null;
        }
        int side = part.is(Operator.GREATER) || part.is(Operator.AT_LEAST) ? 1 : 0;
        return withOperand(part, side, change.apply(part.operand(side)));
    }

    /** A number that doubling and squaring can change. */
    private static boolean isTerm(Formula part) {
        return !(part instanceof Formula.Operation operation
                        && (operation.operator().isComparison()
                                || operation.operator().isLogical()))
                && !Set.of("0", "1", "inf").contains(part.toString());
    }

    private static Stream<Formula> everywhere(Formula formula, Function<Formula, Optional<Formula>> slip) {
        return Stream.concat(
                slip.apply(formula).stream(),
                IntStream.range(0, formula.operands().size())
                        .filter(index -> !isLabel(formula, index))
                        .boxed()
                        .flatMap(index -> everywhere(formula.operand(index), slip)
                                .map(changed -> withOperand(formula, index, changed))));
    }

    /** Whether the operand names a policy or a variable, and is no number. */
    private static boolean isLabel(Formula formula, int index) {
        return formula instanceof Formula.Call call
                && (index == 0
                        ? METRICS.contains(call.head().symbol())
                        : index == 1 && (call.bindsVariable() || call.calls(Builtin.DIFF)));
    }

    private static Formula withOperand(Formula formula, int index, Formula operand) {
        AtomicInteger position = new AtomicInteger();
        return formula.mapOperands(old -> position.getAndIncrement() == index ? operand : old);
    }

    private static Map<String, String> pairs(String text) {
        return Stream.of(text.split(" ", -1))
                .map(pair -> pair.split(":", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
