package org.queuecheck.analytic.evaluate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.ball.Elementary;
import org.queuecheck.analytic.ball.Gammas;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Special;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/**
 * Gives a formula's value, with a bound on its error. {@link Definitions} must have been expanded. Not for use by
 * several threads.
 */
public final class Evaluator {
    /** Gives the value of a function that the evaluator does not know itself. */
    @FunctionalInterface
    public interface Extension {
        Real call(Formula.Call call, Evaluator evaluator);

        /** The call as a formula in functions that the evaluator knows, if there is one. Enclosures need it. */
        default Optional<Formula> definition(Formula.Call call, Evaluator evaluator) {
            return Optional.empty();
        }

        /** Is told why a value is unknown, where the evaluator knows. */
        default void explain(String unknown) {}
    }

    /** {@code own} is the law of the jobs that {@code pdf} and {@code own_above} are about: one class, or all. */
    record Setting(
            int digits, @Nullable Law law, @Nullable Law own, Budget budget, Extension extension, Rigour rigour) {}

    /** How far samples are believed of an integral, sum, limit or derivative: always, in a plain formula, or never. */
    enum Rigour {
        SAMPLED,
        ENCLOSED,
        CERTIFIED
    }

    private static final Extension NONE = (call, evaluator) -> {
        throw new IllegalArgumentException("unknown function in " + call);
    };

    private final Setting setting;
    private final Map<String, Real> variables;

    /** The parts of a function's body that do not depend on its variable; each is evaluated once. */
    private final IdentityHashMap<Formula, Supplier<Real>> constantParts;

    private Evaluator(
            Setting setting, Map<String, Real> variables, IdentityHashMap<Formula, Supplier<Real>> constantParts) {
        this.setting = setting;
        this.variables = variables;
        this.constantParts = constantParts;
    }

    /** For formulas that are not about a size law. */
    public static Evaluator plain(int digits) {
        return new Evaluator(
                new Setting(digits, null, null, new Budget(Long.MAX_VALUE), NONE, Rigour.SAMPLED),
                Map.of(),
                new IdentityHashMap<>());
    }

    public static Evaluator about(Law law, Budget budget) {
        return new Evaluator(
                new Setting(law.digits(), law, law, budget, NONE, Rigour.SAMPLED), Map.of(), new IdentityHashMap<>());
    }

    public Evaluator forJobsOf(Law own) {
        return new Evaluator(
                new Setting(digits(), setting.law, own, setting.budget, setting.extension, setting.rigour),
                variables,
                new IdentityHashMap<>());
    }

    public Evaluator extendedBy(Extension extension) {
        return new Evaluator(
                new Setting(digits(), setting.law, setting.own, setting.budget, extension, setting.rigour),
                variables,
                new IdentityHashMap<>());
    }

    /** One whose integrals, sums, limits and derivatives can miss nothing; where that cannot be had, they are unknown. */
    public Evaluator enclosing() {
        return with(Rigour.ENCLOSED);
    }

    /** One that judges them from samples, as a new evaluator does. */
    public Evaluator sampling() {
        return with(Rigour.SAMPLED);
    }

    Evaluator with(Rigour rigour) {
        return rigour == setting.rigour
                ? this
                : new Evaluator(
                        new Setting(digits(), setting.law, setting.own, setting.budget, setting.extension, rigour),
                        variables,
                        new IdentityHashMap<>());
    }

    boolean encloses() {
        return setting.rigour != Rigour.SAMPLED;
    }

    boolean certifies() {
        return setting.rigour == Rigour.CERTIFIED;
    }

    public Evaluator with(String name, Real value) {
        return with(name, value, new IdentityHashMap<>());
    }

    private Evaluator with(String name, Real value, IdentityHashMap<Formula, Supplier<Real>> parts) {
        Map<String, Real> extended = new HashMap<>(variables);
        extended.put(name, value);
        return new Evaluator(setting, extended, parts);
    }

    public int digits() {
        return setting.digits;
    }

    public Real of(BigFraction value) {
        return Real.of(value, digits());
    }

    public Law law() {
        return requireNonNull(setting.law);
    }

    /** Pays for some evaluations, and tells whether they were within the budget. */
    boolean spend(long evaluations) {
        return setting.budget.spend(evaluations);
    }

    long workLeft() {
        return setting.budget.left();
    }

    Optional<Formula> definition(Formula.Call call) {
        return setting.extension.definition(call, this);
    }

    void explain(String unknown) {
        setting.extension.explain(unknown);
    }

    Law own() {
        return requireNonNull(setting.own);
    }

    /** The body as a function of one variable. Each call is paid for from the budget. */
    UnaryOperator<Real> function(Formula body, String variable) {
        IdentityHashMap<Formula, Supplier<Real>> parts = new IdentityHashMap<>();
        hoist(body, variable, parts);
        return argument ->
                setting.budget.spend(1) ? with(variable, argument, parts).value(body) : Real.UNKNOWN;
    }

    private void hoist(Formula part, String variable, IdentityHashMap<Formula, Supplier<Real>> parts) {
        if (!part.uses(variable)) {
            List<Real> once = new ArrayList<>(1);
            parts.put(part, () -> {
                if (once.isEmpty()) {
                    once.add(value(part));
                }
                return once.get(0);
            });
        } else if (!Calculus.isCalledBy(part)) {
            part.operands().forEach(operand -> hoist(operand, variable, parts));
        }
    }

    /** The formula's value. Throws {@link Undefined} if it has none. */
    public Real value(Formula formula) {
        Supplier<Real> constant = constantParts.get(formula);
        if (constant != null) {
            return constant.get();
        }
        if (formula instanceof Formula.Constant number) {
            return of(number.value()).widened(of(number.rounding()).logMagnitude());
        }
        if (formula instanceof Formula.Name name) {
            return variables.containsKey(name.name()) ? variables.get(name.name()) : named(name.name());
        }
        return apply(formula, index -> value(formula.operand(index)));
    }

    /** The outermost operator or mathematical function of a formula, applied to operands that are given by their place. */
    Real apply(Formula formula, IntFunction<Real> operands) {
        if (formula instanceof Formula.Call call) {
            return call(call, operands);
        }
        Real left = operands.apply(0);
        return switch (((Formula.Operation) formula).operator()) {
            case NEGATE -> left.negate();
            case PLUS -> left.plus(operands.apply(1));
            case MINUS -> left.minus(operands.apply(1));
            case TIMES -> left.times(operands.apply(1));
            case DIVIDE -> left.over(operands.apply(1));
            case POWER -> Elementary.pow(left, operands.apply(1));
            default -> throw new IllegalArgumentException(formula + " is a statement, not a number");
        };
    }

    private Real named(String name) {
        return switch (name) {
            case "inf" -> Real.INFINITY;
            case "pi" -> Special.pi(digits());
            case "m1", "m2", "m3" -> law().moment(name.charAt(1) - '0').withDigits(digits());
            case "min_size" -> of(law().sizes().least());
            case "max_size" -> law().sizes().largest().map(this::of).orElse(Real.INFINITY);
            default -> throw new IllegalArgumentException("unknown name " + name);
        };
    }

    private Real call(Formula.Call call, IntFunction<Real> operands) {
        IntFunction<Real> operand = index -> {
            Real value = operands.apply(index);
            return value.digits() < digits() ? value.withDigits(digits()) : value;
        };
        return switch (call.function()) {
            case "sqrt" -> Elementary.sqrt(operand.apply(0));
            case "exp" -> Elementary.exp(operand.apply(0));
            case "log" -> Elementary.log(operand.apply(0));
            case "abs" -> operand.apply(0).abs();
            case "floor" -> Branches.floor(operand.apply(0));
            case "if" -> Branches.choose(this, call);
            case "min", "max" ->
                IntStream.range(0, call.operands().size())
                        .mapToObj(operands)
                        .reduce(call.calls(Builtin.MIN) ? Real::min : Real::max)
                        .orElseThrow();
            case "gamma" -> Gammas.gamma(operand.apply(0));
            case "gamma_lower" -> Gammas.lower(operand.apply(0), operand.apply(1));
            case "gamma_upper" -> Gammas.upper(operand.apply(0), operand.apply(1));
            case "erfc" -> Gammas.erfc(operand.apply(0));
            case "weibull_shape" -> Gammas.weibullShape(operand.apply(0));
            case "polylog" -> Special.polylog(operand.apply(0), operand.apply(1));
            case "pdf" -> density(operand.apply(0));
            case "atom" -> law().atom(operand.apply(0));
            case "moment_below" -> law().partialMoment(order(call), operand.apply(1), true);
            case "moment_above" -> law().partialMoment(order(call), operand.apply(1), false);
            case "own_above" -> own().partialMoment(order(call), operand.apply(1), false);
            case "integral", "sum", "limit", "diff" -> Calculus.value(this, call);
            default -> setting.extension.call(call, this);
        };
    }

    private Real density(Real x) {
        if (x.isExact() && own().sizes().probability(x.toFraction()) > 0) {
            throw Undefined.outOfScope("pdf at an atom, which has no density");
        }
        return own().density(x);
    }

    int order(Formula.Call call) {
        Real order = value(call.operand(0));
        if (!order.isExact() || !order.toFraction().isInteger() || order.toDouble() < -1 || order.toDouble() > 20) {
            throw new Undefined("the order of a moment must be a whole number from -1 to 20");
        }
        return (int) order.toDouble();
    }
}
