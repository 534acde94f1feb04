package org.queuecheck.analytic.symbolic;

import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/** What can be proved of a formula's sign over a claim's whole range. A "no" means only that there is no proof. */
@FunctionalInterface
public interface Signs {
    Signs NONE = formula ->
            RationalForms.number(formula).filter(value -> value.signum() > 0).isPresent();

    boolean isPositive(Formula formula);

    default boolean isNotZero(Formula formula) {
        return isPositive(formula) || isPositive(Formula.apply(Operator.NEGATE, formula));
    }
}
