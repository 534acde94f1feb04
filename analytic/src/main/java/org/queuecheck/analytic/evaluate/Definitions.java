package org.queuecheck.analytic.evaluate;

import java.util.Map;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Head;

/**
 * The names that stand for other formulas. What is left after expanding them is {@code rho}, the moments, and the
 * law's {@code pdf}, {@code atom}, {@code moment_below} and {@code moment_above}, its transforms, and the roots of busy periods.
 */
public final class Definitions {
    private static final Map<String, Formula> NAMES =
            Map.of("lambda", Formula.parse("rho / m1"), "scv", Formula.parse("m2 / m1^2 - 1"));

    /** In x, or in a first operand k and x. */
    private static final Map<Head, Formula> FUNCTIONS = Map.of(
            Builtin.CDF, Formula.parse("moment_below(0, x)"),
            Builtin.TAIL, Formula.parse("moment_above(0, x)"),
            Builtin.MOMENT_CAPPED, Formula.parse("moment_below(k, x) + x^k * tail(x)"),
            Builtin.MOMENT_FROM, Formula.parse("moment_above(k, x) + x^k * atom(x)"),
            Builtin.TRANSFORM_CAPPED, Formula.parse("transform_below(k, x) + exp(-k * x) * tail(x)"),
            Builtin.LOAD_BELOW, Formula.parse("lambda * moment_below(1, x)"),
            Builtin.LOAD_UNDER, Formula.parse("lambda * (moment_below(1, x) - x * atom(x))"),
            Builtin.LOAD_ABOVE, Formula.parse("lambda * moment_above(1, x)"),
            Builtin.LOAD_FROM, Formula.parse("lambda * moment_from(1, x)"),
            Builtin.LOAD_CAPPED, Formula.parse("lambda * moment_capped(1, x)"));

    private Definitions() {}

    public static Formula expand(Formula formula) {
        return formula.rewrite(part -> {
            if (part instanceof Formula.Name name && NAMES.containsKey(name.name())) {
                return NAMES.get(name.name());
            }
            if (part instanceof Formula.Call call && FUNCTIONS.containsKey(call.head())) {
                return expand(FUNCTIONS.get(call.head())).with(Map.of("k", call.operand(0), "x", call.lastOperand()));
            }
            return part;
        });
    }

    /** The formula for a law without atoms, where "below x" and "up to x" are the same. */
    public static Formula withoutAtoms(Formula formula) {
        Map<Head, Head> same = Map.of(
                Builtin.LOAD_UNDER,
                Builtin.LOAD_BELOW,
                Builtin.LOAD_FROM,
                Builtin.LOAD_ABOVE,
                Builtin.MOMENT_FROM,
                Builtin.MOMENT_ABOVE);
        return Folding.fold(formula.rewrite(part -> {
            if (part instanceof Formula.Call call && same.containsKey(call.head())) {
                return new Formula.Call(same.get(call.head()), call.operands());
            }
            return part.calls(Builtin.ATOM) ? Formula.of(0) : part;
        }));
    }
}
