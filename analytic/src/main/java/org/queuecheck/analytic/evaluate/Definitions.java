package org.queuecheck.analytic.evaluate;

import java.util.Map;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/**
 * The names that stand for other formulas. What is left after expanding them is {@code rho}, the moments, and the
 * law's {@code pdf}, {@code atom}, {@code moment_below} and {@code moment_above}.
 */
public final class Definitions {
    private static final Map<String, Formula> NAMES =
            Map.of("lambda", Formula.parse("rho / m1"), "scv", Formula.parse("m2 / m1^2 - 1"));

    /** In x, or in k and x. */
    private static final Map<String, Formula> FUNCTIONS = Map.of(
            "cdf", Formula.parse("moment_below(0, x)"),
            "tail", Formula.parse("moment_above(0, x)"),
            "moment_capped", Formula.parse("moment_below(k, x) + x^k * tail(x)"),
            "moment_from", Formula.parse("moment_above(k, x) + x^k * atom(x)"),
            "load_below", Formula.parse("lambda * moment_below(1, x)"),
            "load_under", Formula.parse("lambda * (moment_below(1, x) - x * atom(x))"),
            "load_above", Formula.parse("lambda * moment_above(1, x)"),
            "load_from", Formula.parse("lambda * moment_from(1, x)"),
            "load_capped", Formula.parse("lambda * moment_capped(1, x)"));

    private Definitions() {}

    public static Formula expand(Formula formula) {
        return formula.rewrite(part -> {
            if (part instanceof Formula.Name name && NAMES.containsKey(name.name())) {
                return NAMES.get(name.name());
            }
            if (part instanceof Formula.Call call && FUNCTIONS.containsKey(call.function())) {
                return expand(FUNCTIONS.get(call.function()))
                        .with(Map.of("k", call.operand(0), "x", call.lastOperand()));
            }
            return part;
        });
    }

    /** The formula for a law without atoms, where "below x" and "up to x" are the same. */
    public static Formula withoutAtoms(Formula formula) {
        Map<String, String> same =
                Map.of("load_under", "load_below", "load_from", "load_above", "moment_from", "moment_above");
        return Folding.fold(formula.rewrite(part -> {
            if (part instanceof Formula.Call call && same.containsKey(call.function())) {
                return new Formula.Call(same.get(call.function()), call.operands());
            }
            return part.calls(Builtin.ATOM) ? Formula.of(0) : part;
        }));
    }
}
