package org.queuecheck.analytic.fairness;

import java.util.List;
import java.util.stream.Collectors;
import org.queuecheck.analytic.algebra.Algebra;
import org.queuecheck.model.formula.Formula;

/** Differentiates a derived slowdown by the size, for a law with a density. */
final class SlowdownSlope {
    /** A function of x under a short name, with its derivative. */
    private record Part(String name, Formula formula, Formula derivative) {
        static Part of(String name, String formula, String derivative) {
            return new Part(name, Formula.parse(formula), Formula.parse(derivative));
        }
    }

    private static final List<Part> PARTS = List.of(
            Part.of("i", "integral(1 / (1 - load_below(t)), t, 0, x)", "1 / (1 - load_below(x))"),
            Part.of("r", "load_below(x)", "lambda * x * pdf(x)"),
            Part.of("a", "load_above(x)", "-lambda * x * pdf(x)"),
            Part.of("c", "load_capped(x)", "lambda * tail(x)"),
            Part.of("m", "moment_below(2, x)", "x^2 * pdf(x)"),
            Part.of("v", "moment_above(2, x)", "-x^2 * pdf(x)"),
            Part.of("q", "moment_capped(2, x)", "2 * x * tail(x)"));

    private static final Formula X = Formula.name("x");
    private static final Formula ZERO = Formula.of(0);

    private SlowdownSlope() {}

    /** x^2 times the derivative of the slowdown, by the chain rule. The residence is kept apart, since that reads better. */
    static Formula of(Formula response) {
        Formula named = named(response);
        Formula slope = Algebra.simplify(X.times(Algebra.derivative(named, "x")).minus(named.with("i", ZERO)));
        slope = named.uses("i") ? slope.minus(Formula.name("i")) : slope;
        for (Part part : PARTS) {
            slope = named.uses(part.name)
                    ? slope.plus(Algebra.simplify(
                            X.times(Algebra.derivative(named, part.name)).times(part.derivative)))
                    : slope;
        }
        return slope.with(PARTS.stream().collect(Collectors.toMap(Part::name, Part::formula)));
    }

    private static Formula named(Formula formula) {
        return PARTS.stream()
                .filter(part -> part.formula.equals(formula))
                .map(part -> Formula.name(part.name))
                .findFirst()
                .orElseGet(() -> formula.mapOperands(SlowdownSlope::named));
    }
}
