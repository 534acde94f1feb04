package org.queuecheck.verify.parameter;

import java.math.MathContext;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;

/** Evaluates formulas to the exact fractions that a queue is made of. */
public final class NumberFormulas {
    /** The precision of the evaluation. */
    public static final int DIGITS = 30;

    /** An irrational number is cut to so many digits, and no method can tell the result from it. */
    private static final MathContext KEPT = new MathContext(25);

    private NumberFormulas() {}

    /** The value of a formula in the parameters. */
    public static BigFraction value(String text, Map<String, BigFraction> parameters) {
        return value(FormulaChecker.plain(Formula.parse(text), parameters.keySet()), evaluator(parameters));
    }

    public static BigFraction value(Formula formula, Evaluator evaluator) {
        try {
            // A long decimal here is a value and not a rounded figure.
            Real value = evaluator.value(formula.rewrite(
                    part -> part instanceof Formula.Constant number ? Formula.of(number.value()) : part));
            if (value.isInfinite()
                    || value.isUnknown()
                    || (!value.isExact() && value.logRadius() > value.logMagnitude() - 17)) {
                throw new Undefined("it is infinite, or not known to enough digits");
            }
            return fraction(value);
        } catch (Undefined e) {
            throw new BadInputException(Names.quote(formula.toString()) + " has no value: " + e.getMessage());
        }
    }

    public static BigFraction fraction(Real value) {
        return value.isExact()
                ? value.toFraction()
                : Rationals.of(value.centre().round(KEPT));
    }

    static Evaluator evaluator(Map<String, BigFraction> parameters) {
        Evaluator evaluator = Evaluator.plain(DIGITS);
        for (Map.Entry<String, BigFraction> parameter : parameters.entrySet()) {
            evaluator = evaluator.with(parameter.getKey(), evaluator.of(parameter.getValue()));
        }
        return evaluator;
    }
}
