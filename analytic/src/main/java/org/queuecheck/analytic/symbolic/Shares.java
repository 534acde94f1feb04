package org.queuecheck.analytic.symbolic;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/**
 * The size law cut at a size x, in shares of the server's time that add up to 1: a and d for smaller jobs, p for jobs
 * of that size, n and e for larger ones, and z for idleness. Every slowdown is rational in these and a few more.
 */
public final class Shares {
    /** In the order in which they are shown. */
    public static final Map<String, Formula> MEANINGS = table(
            "a: lambda * (moment_below(2, x) - x^2 * atom(x)) / x",
            "d: lambda * (moment_below(1, x) - moment_below(2, x) / x)",
            "p: lambda * x * atom(x)",
            "n: lambda * x * tail(x)",
            "e: lambda * (moment_above(1, x) - x * tail(x))",
            "z: 1 - rho",
            "b: lambda * (x * cdf(x) - 2 * moment_below(1, x) + moment_below(2, x) / x)",
            "f: lambda * (moment_above(2, x) / x - 2 * moment_above(1, x) + x * tail(x))",
            "g: lambda * x^2 * pdf(x)",
            "s: 1 - load_under(x) + lambda * (moment_below(1, x) - moment_below(2, x) / x)"
                    + " - (1 - load_under(x)) * integral(1 / (1 - load_below(t)), t, 0, x) / x");

    /**
     * SRPT's residence time over x. The load of smaller jobs averages d over a job's service, so the chord of 1/(1 - u)
     * bounds this by 1 + d/(1 - a - d), and s is the room that is left. With a density that is positive once d is.
     */
    public static final Formula RESIDENCE = Formula.parse("1 + (d - s) / (1 - a - d)");

    static final Map<String, String> FACTS = Map.of(
            "d", "the mean load of smaller jobs over a job's service",
            "e", "the load of what larger jobs have beyond the size",
            "b", "a mean square of what smaller jobs lack",
            "f", "a mean square of what larger jobs have beyond the size",
            "s", "the room in the bound on SRPT's residence time by the chord of 1/(1 - u)");

    static final Formula TOTAL = Formula.parse("a + d + p + n + e + z");

    /** Some jobs are smaller than x, or as large, or larger, and then these shares are positive. */
    public static List<Set<String>> positive(LawClass laws) {
        Set<String> larger = Set.of("n", "e", "f");
        return laws.extent() == LawClass.Extent.UNBOUNDED
                ? List.of(larger)
                : laws.atoms()
                        ? List.of(Set.of("a", "d", "b"), Set.of("p"), larger)
                        : List.of(Set.of("a", "d", "b", "s"), larger);
    }

    /** What each function of the law is, where y is lambda x. */
    private static final Map<String, Formula> FUNCTIONS = table(
            "rho: a + d + p + n + e",
            "m1: x * (a + d + p + n + e) / y",
            "m2: x^2 * (a + p + n + 2 * e + f) / y",
            "moment_below(0, x): (a + 2 * d + b + p) / y",
            "moment_below(1, x): x * (a + d + p) / y",
            "moment_below(2, x): x^2 * (a + p) / y",
            "moment_above(0, x): n / y",
            "moment_above(1, x): x * (n + e) / y",
            "moment_above(2, x): x^2 * (n + 2 * e + f) / y",
            "atom(x): p / y",
            "pdf(x): g / (x * y)");

    private static final Formula ARRIVALS = Formula.parse("a + 2 * d + b + p + n");
    private static final Formula LEFT_BY_SMALLER = Definitions.expand(Formula.parse("1 - load_below(x)"));

    private Shares() {}

    private static Map<String, Formula> table(String... rows) {
        Map<String, Formula> table = new LinkedHashMap<>();
        Stream.of(rows).map(row -> row.split(": ", 2)).forEach(row -> table.put(row[0], Formula.parse(row[1])));
        return Collections.unmodifiableMap(table);
    }

    /** A name or call in the letters of the shares, with x for the size, if it is one that they give. */
    static Optional<Formula> of(Formula leaf, Formula size) {
        if (LawClass.takesSize(leaf) && !leaf.lastOperand().equals(size)) {
            return Optional.empty();
        }
        Formula atX = LawClass.takesSize(leaf)
                ? leaf.mapOperands(each -> each.equals(size) ? Formula.name("x") : each)
                : leaf;
        return Optional.ofNullable(FUNCTIONS.get(atX.toString())).map(formula -> formula.with("y", ARRIVALS));
    }

    /** The factor by which an integral is a multiple of SRPT's residence time at this size, if it is one. */
    static Optional<Formula> timesResidence(Formula leaf, Formula size) {
        if (!leaf.calls(Builtin.INTEGRAL)
                || !leaf.operand(2).equals(Formula.of(0))
                || !leaf.operand(3).equals(size)) {
            return Optional.empty();
        }
        RationalForms forms = new RationalForms();
        Ratio factor = forms.of(leaf.operand(0).times(LEFT_BY_SMALLER.with("x", leaf.operand(1))));
        return forms.uses(factor, leaf.operand(1).toString()) ? Optional.empty() : Optional.of(forms.formula(factor));
    }
}
