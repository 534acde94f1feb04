package org.queuecheck.analytic.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Bounds;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.enclosure.Interval;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Calculus;
import org.queuecheck.analytic.evaluate.Certified;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.Shares;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Head;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;

/** The facts about size laws and functions that a proof may use. The tests check each on random laws. */
public final class Axioms {
    /**
     * A fact about every law whose moments in it are finite, at every positive size x.
     *
     * @param needs the variables of the chart that make it worth adding, by name
     * @param statement in the claim language, and the letters of the {@link Shares}
     */
    public record Axiom(String reason, Set<String> needs, Formula statement) {
        boolean needsCut() {
            return Shares.MEANINGS.keySet().stream().anyMatch(statement::uses);
        }
    }

    public static final List<Axiom> OF_LAWS = List.of(
            axiom("Jensen's inequality for SRPT's residence time", "s", "(1 + (d - s) / (1 - a - d)) * (1 - d) >= 1"),
            axiom("the Cauchy-Schwarz inequality for larger jobs", "f", "n * f >= e^2"),
            axiom("the Cauchy-Schwarz inequality for smaller jobs", "b", "a * b >= d^2"),
            axiom("a variance is not negative", "b f", "m2 >= m1^2"),
            axiom("no smaller job is below the least size", "min_size", "a * x >= min_size * (a + d)"),
            axiom("no larger job is above the largest size", "max_size", "e * x <= n * (max_size - x)"),
            axiom("the Cauchy-Schwarz inequality", "m3", "m1 * m3 >= m2^2"),
            axiom("the mean is at least the least size", "min_size", "m1 >= min_size"),
            axiom("the mean is at most the largest size", "max_size", "m1 <= max_size"),
            axiom("no job is above the largest size", "max_size scv", "m2 <= max_size * m1"),
            axiom("no job is above the largest size", "max_size m3", "m3 <= max_size * m2"),
            axiom(
                    "the inequality of Bhatia and Davis",
                    "min_size max_size scv",
                    "m2 - m1^2 <= (max_size - m1) * (m1 - min_size)"));

    /** Each is about a call with the first operand u, the second v and the last w, where that has a value. */
    public static final Map<Head, List<Axiom>> OF_FUNCTIONS = Map.of(
            Builtin.SQRT, List.of(axiom("the square of a root", "", "sqrt(u)^2 == u")),
            Builtin.EXP,
                    List.of(
                            axiom("the exponential lies above its tangent", "", "exp(u) >= 1 + u"),
                            axiom("the exponential lies above its tangent", "", "1 / exp(u) >= 1 - u")),
            Builtin.LOG,
                    List.of(
                            axiom("the logarithm lies below its tangent", "", "log(u) <= u - 1"),
                            axiom("the logarithm lies below its tangent", "", "log(u) >= 1 - 1 / u")),
            Builtin.TRANSFORM,
                    List.of(
                            axiom("a transform is at most 1", "", "transform(u) <= 1"),
                            axiom("a transform lies above its tangent at 0", "", "transform(u) >= 1 - m1 * u")),
            Builtin.TRANSFORM_BELOW,
                    List.of(
                            axiom("a transform is at most 1", "", "transform_below(u, w) <= moment_below(0, w)"),
                            axiom(
                                    "a transform lies above its tangent at 0",
                                    "",
                                    "transform_below(u, w) >= moment_below(0, w) - moment_below(1, w) * u")),
            Builtin.BUSY_ROOT, ofRoot("busy_root(u, v)"),
            Builtin.BUSY_ROOT_UNDER, ofRoot("busy_root_under(u, v, w)"),
            Builtin.BUSY_ROOT_CAPPED, ofRoot("busy_root_capped(u, v, w)"));

    private static final Formula INVERSE = LawClass.moment(-1);

    private Axioms() {}

    private static Axiom axiom(String reason, String needs, String statement) {
        return new Axiom(reason, needs.isEmpty() ? Set.of() : Set.of(needs.split(" ", -1)), Formula.parse(statement));
    }

    private static List<Axiom> ofRoot(String root) {
        return List.of(
                axiom("a busy period lasts at least for the work that starts it", "", root + " >= v"),
                axiom("a transform is not negative", "", root + " <= v + u"),
                axiom("a transform lies above its tangent at 0", "", root + " * (1 - u * m1) <= v"));
    }

    private static Map<String, Formula> operands(Formula call) {
        return Map.of(
                "u",
                call.operand(0),
                "v",
                call.operand(Math.min(1, call.operands().size() - 1)),
                "w",
                call.lastOperand());
    }

    /** The facts that bear on these variables of the chart. */
    static List<Condition> about(List<SignedVariables.Variable> used, SignedVariables chart, LawClass laws) {
        Set<String> names = names(used);
        Map<String, Formula> letters = new HashMap<>();
        Shares.MEANINGS.keySet().forEach(letter -> letters.put(letter, SignedVariables.share(letter)));
        chart.cut().ifPresent(size -> letters.put("x", size));
        List<Condition> facts = new ArrayList<>();
        OF_LAWS.stream()
                .filter(axiom -> names.containsAll(axiom.needs) && (chart.cut().isPresent() || !axiom.needsCut()))
                .forEach(axiom -> facts.add(Condition.of(axiom.statement.with(letters), axiom.reason)));
        for (SignedVariables.Variable variable : used) {
            if (variable.meaning() instanceof Formula.Call call) {
                for (Axiom axiom : OF_FUNCTIONS.getOrDefault(call.head(), List.of())) {
                    facts.add(Condition.of(axiom.statement.with(operands(call)), axiom.reason));
                }
            }
            if (variable.meaning().equals(INVERSE)) {
                facts.add(Condition.of(
                        Formula.parse("m1 * u >= 1").with("u", INVERSE), "Jensen's inequality for the inverse size"));
            }
            bounds(variable.meaning(), laws).ifPresent(facts::add);
        }
        return facts;
    }

    private static Set<String> names(List<SignedVariables.Variable> used) {
        return used.stream()
                .flatMap(variable -> Stream.concat(
                        Stream.of(variable.name()),
                        Stream.of("min_size", "max_size").filter(variable.meaning()::uses)))
                .collect(Collectors.toSet());
    }

    /** A constant such as pi lies between two decimals. */
    private static Optional<Condition> bounds(Formula constant, LawClass laws) {
        if (constant.parts()
                .anyMatch(part -> LawClass.isOfLaw(part)
                        || Calculus.isCalledBy(part)
                        || (part instanceof Formula.Name && !part.equals(Formula.name("pi"))))) {
            return Optional.empty();
        }
        Interval value = Interval.of(
                new Certified(laws.law().orElse(Sizes.exponential(1)), 20, new Budget(1000)).value(constant, Map.of()));
        if (!value.isFinite()) {
            return Optional.empty();
        }
        Bounds bounds = value.bounds(0);
        return Optional.of(Condition.between(
                Rationals.of(bounds.low()), constant, Rationals.of(bounds.high()), "an enclosure of the constant"));
    }

    /** What the scope says of these variables. A parameter's range is built into the chart. */
    static List<Condition> ofRange(List<SignedVariables.Variable> used, Scope scope) {
        Set<String> names = names(used);
        List<Condition> facts = new ArrayList<>();
        scope.hull("rho").ifPresent(range -> facts.add(inRange("rho", range, "the range of the load")));
        if (names.contains("x")) {
            scope.hull("x").ifPresent(range -> facts.add(inRange("x", range, "the range of x")));
        }
        if (!scope.ranges().containsKey("x")) {
            boolean known = scope.laws().law().isPresent() && names.contains("x");
            if (names.contains("min_size") || known) {
                facts.add(Condition.parse("min_size <= x", "x can occur"));
            }
            if (names.contains("max_size") || (known && scope.laws().extent() == LawClass.Extent.BOUNDED)) {
                facts.add(Condition.parse("x <= max_size", "x can occur"));
            }
        }
        return facts;
    }

    private static Condition inRange(String name, Box.Side range, String source) {
        return Condition.between(range.from(), Formula.name(name), range.end(), source);
    }
}
