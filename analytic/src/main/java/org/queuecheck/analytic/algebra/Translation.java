package org.queuecheck.analytic.algebra;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hipparchus.fraction.BigFraction;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.text.Rationals;

/**
 * Formulas to Symja trees and back. Symja sees only rational functions: whatever else a formula holds becomes a
 * symbol, and no text reaches its parser.
 */
final class Translation {
    private static final int HIGHEST_POWER = 64;

    private final Map<Formula, ISymbol> symbols = new LinkedHashMap<>();
    private final Map<IExpr, Formula> meanings = new HashMap<>();

    /** Whether Symja sees the formula's top as an operation or a number, and not as a symbol. */
    static boolean isRational(Formula formula) {
        if (formula.is(Operator.POWER)) {
            return formula.operand(1) instanceof Formula.Constant power
                    && power.value().isInteger()
                    && Math.abs(Rationals.toDouble(power.value())) <= HIGHEST_POWER;
        }
        return formula instanceof Formula.Operation || formula instanceof Formula.Constant;
    }

    IExpr toSymja(Formula formula) {
        if (!isRational(formula)) {
            return symbols.computeIfAbsent(formula, key -> {
                // Symja orders symbols by name, and so prints them in the order in which they came.
                ISymbol symbol = F.Dummy("v" + (1000 + meanings.size()));
                meanings.put(symbol, key);
                return symbol;
            });
        }
        if (formula instanceof Formula.Constant constant) {
            BigFraction value = constant.value();
            return F.QQ(F.ZZ(value.getNumerator()), F.ZZ(value.getDenominator()))
                    .normalize();
        }
        IExpr left = toSymja(formula.operand(0));
        return switch (((Formula.Operation) formula).operator()) {
            case NEGATE -> F.Times(F.CN1, left);
            case PLUS -> F.Plus(left, toSymja(formula.operand(1)));
            case MINUS -> F.Plus(left, F.Times(F.CN1, toSymja(formula.operand(1))));
            case TIMES -> F.Times(left, toSymja(formula.operand(1)));
            case DIVIDE -> F.Times(left, F.Power(toSymja(formula.operand(1)), F.CN1));
            case POWER -> F.Power(left, toSymja(formula.operand(1)));
            default -> throw new IllegalArgumentException(formula + " is a statement, not a number");
        };
    }

    Formula fromSymja(IExpr expression) {
        if (!expression.isPlus()) {
            return product(expression);
        }
        List<IExpr> terms = arguments(expression);
        terms.sort(Comparator.comparing(Translation::isNegative));
        Formula sum = product(terms.get(0));
        for (IExpr term : terms.subList(1, terms.size())) {
            sum = isNegative(term) ? sum.minus(product(term.negate())) : sum.plus(product(term));
        }
        return sum;
    }

    /** One fraction, with each sum turned so as to read 1 - rho and not rho - 1. */
    private Formula product(IExpr expression) {
        BigFraction coefficient = BigFraction.ONE;
        List<Formula> above = new ArrayList<>();
        List<Formula> below = new ArrayList<>();
        List<IExpr> factors = expression.isTimes() ? arguments(expression) : List.of(expression);
        for (IExpr factor : factors) {
            if (factor instanceof IRational number) {
                coefficient = coefficient.multiply(new BigFraction(number.toBigNumerator(), number.toBigDenominator()));
                continue;
            }
            IExpr base = factor.isPower() ? factor.base() : factor;
            int power = factor.isPower() ? factor.exponent().toIntDefault() : 1;
            if (power == Integer.MIN_VALUE || !(base.isPlus() || meanings.containsKey(base))) {
                throw new Algebra.Failure("Symja returned something that is not a rational function");
            }
            if (base.isPlus() && isNegative(base.first())) {
                base = ((IAST) base).map(IExpr::negate, 1);
                coefficient = power % 2 == 0 ? coefficient : coefficient.negate();
            }
            Formula formula = base.isPlus() ? fromSymja(base) : requireNonNull(meanings.get(base));
            Formula raised = Formula.apply(Operator.POWER, formula, Formula.of(Math.abs(power)));
            (power > 0 ? above : below).add(Math.abs(power) == 1 ? formula : raised);
        }
        for (int i = 0; i < above.size() && coefficient.signum() < 0; i++) {
            if (above.get(i).is(Operator.MINUS)) {
                above.set(i, fromSymja(F.eval(F.Expand(F.Times(F.CN1, toSymja(above.get(i)))))));
                coefficient = coefficient.negate();
            }
        }
        Formula fraction = Folding.fold(
                multiply(coefficient.getNumerator().abs(), above).over(multiply(coefficient.getDenominator(), below)));
        return coefficient.signum() < 0 ? Folding.fold(Formula.apply(Operator.NEGATE, fraction)) : fraction;
    }

    private static Formula multiply(BigInteger number, List<Formula> factors) {
        return factors.stream().reduce(Formula.of(new BigFraction(number)), Formula::times);
    }

    private static boolean isNegative(IExpr term) {
        return term.isNegative() || (term.isTimes() && term.first().isNegative());
    }

    private static List<IExpr> arguments(IExpr expression) {
        List<IExpr> arguments = new ArrayList<>();
        ((IAST) expression).forEach((Consumer<IExpr>) arguments::add);
        return arguments;
    }
}
