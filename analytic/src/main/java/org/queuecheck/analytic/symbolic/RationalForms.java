package org.queuecheck.analytic.symbolic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.certificate.Monomial;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/** Writes formulas as rational functions, in which each name or call is a variable, and back. */
public final class RationalForms {
    private static final int HIGHEST_POWER = 200;

    private final UnaryOperator<Formula> substitution;
    private final List<Formula> leaves = new ArrayList<>();
    private final Map<Formula, Ratio> known = new HashMap<>();

    public RationalForms() {
        this(leaf -> leaf);
    }

    /** {@code substitution} gives what a name or call stands for, or the same again if it is a variable. */
    public RationalForms(UnaryOperator<Formula> substitution) {
        this.substitution = substitution;
    }

    public Ratio of(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            return Ratio.of(constant.value());
        }
        Ratio ratio = known.get(formula);
        if (ratio == null) {
            ratio = formula instanceof Formula.Operation operation ? operation(operation) : leaf(formula);
            known.put(formula, ratio);
        }
        return ratio;
    }

    private Ratio operation(Formula.Operation formula) {
        IntFunction<Ratio> operand = index -> of(formula.operand(index));
        return switch (formula.operator()) {
            case NEGATE -> operand.apply(0).negate();
            case PLUS -> operand.apply(0).plus(operand.apply(1));
            case MINUS -> operand.apply(0).minus(operand.apply(1));
            case TIMES -> operand.apply(0).times(operand.apply(1));
            case DIVIDE -> operand.apply(0).over(operand.apply(1));
            case POWER ->
                whole(formula.operand(1))
                        .map(power -> operand.apply(0).pow(power))
                        .orElseGet(() -> leaf(formula));
            case OR, AND, NOT, EQUAL, AT_MOST, LESS, AT_LEAST, GREATER -> throw new Declined("not a number");
        };
    }

    /** The formula's value, if it is a whole number of a moderate size. */
    public static Optional<Integer> whole(Formula formula) {
        return number(formula)
                .filter(value -> value.isInteger() && Math.abs(value.doubleValue()) <= HIGHEST_POWER)
                .map(BigFraction::intValue);
    }

    /** The value of a formula that is arithmetic on numbers. */
    public static Optional<BigFraction> number(Formula formula) {
        return formula.parts().noneMatch(Formula.Name.class::isInstance)
                        && Folding.fold(formula) instanceof Formula.Constant constant
                ? Optional.of(constant.value())
                : Optional.empty();
    }

    private Ratio leaf(Formula leaf) {
        Declined.unless(!leaf.equals(Formula.name("inf")), "an infinite value");
        Formula meaning = substitution.apply(leaf);
        if (!meaning.equals(leaf)) {
            return of(meaning);
        }
        leaves.add(leaf);
        return Ratio.of(Polynomial.variable(leaves.size() - 1));
    }

    /** What each variable stands for. */
    public List<Formula> leaves() {
        return Collections.unmodifiableList(leaves);
    }

    public boolean areEqual(Formula left, Formula right) {
        return left.equals(right) || of(left).minus(of(right)).isZero();
    }

    public boolean uses(Polynomial polynomial, String name) {
        return polynomial.variables().anyMatch(variable -> leaves.get(variable).uses(name));
    }

    public boolean uses(Ratio ratio, String name) {
        return ratio.powers().keySet().stream().anyMatch(factor -> uses(factor, name));
    }

    /** The polynomial with each variable replaced by what {@code values} makes of its leaf. */
    public Ratio at(Polynomial polynomial, UnaryOperator<Formula> values) {
        return of(formula(polynomial, variable -> values.apply(leaves.get(variable))));
    }

    public Formula formula(Ratio ratio) {
        return formula(ratio, leaves::get);
    }

    public static Formula formula(Ratio ratio, IntFunction<Formula> variables) {
        List<Formula> above = new ArrayList<>();
        List<Formula> below = new ArrayList<>();
        ratio.powers()
                .forEach((factor, n) -> (n > 0 ? above : below).add(power(formula(factor, variables), Math.abs(n))));
        Formula top = product(ratio.constant().getNumerator().abs(), above);
        Formula bottom = product(ratio.constant().getDenominator(), below);
        Formula fraction = bottom.equals(Formula.of(1)) ? top : top.over(bottom);
        return ratio.constant().signum() < 0 ? Formula.apply(Operator.NEGATE, fraction) : fraction;
    }

    /** The positive terms come first. */
    public static Formula formula(Polynomial polynomial, IntFunction<Formula> variables) {
        Formula sum = null;
        for (Map.Entry<Monomial, BigInteger> term : polynomial.terms().descendingMap().entrySet().stream()
                .sorted(Comparator.comparingInt(each -> -each.getValue().signum()))
                .toList()) {
            List<Formula> powers = new ArrayList<>();
            term.getKey()
                    .variables()
                    .forEach(i ->
                            powers.add(power(variables.apply(i), term.getKey().exponent(i))));
            Formula size = product(term.getValue().abs(), powers);
            boolean positive = term.getValue().signum() > 0;
            sum = sum == null
                    ? positive ? size : Formula.apply(Operator.NEGATE, size)
                    : positive ? sum.plus(size) : sum.minus(size);
        }
        return sum == null ? Formula.of(0) : sum;
    }

    public static Formula power(Formula base, int exponent) {
        return exponent == 0
                ? Formula.of(1)
                : exponent == 1 ? base : Formula.apply(Operator.POWER, base, Formula.of(exponent));
    }

    private static Formula product(BigInteger number, List<Formula> factors) {
        Stream<Formula> all = factors.stream();
        return number.equals(BigInteger.ONE)
                ? all.reduce(Formula::times).orElse(Formula.of(1))
                : all.reduce(Formula.of(new BigFraction(number)), Formula::times);
    }
}
