package org.queuecheck.analytic.symbolic;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.certificate.Bounds;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.certificate.Checker;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Monomial;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * Writes normal forms as rational functions of variables whose signs are known. Where some variables add up to 1, each
 * is written over their sum. So no equation ties them together, and a polynomial with no negative coefficient is
 * never negative.
 */
public final class SignedVariables {
    /** {@code meaning} is a formula of the claim language. {@code fact} says why it is not negative, where that is not plain. */
    public record Variable(String name, Formula meaning, String fact) {
        public Variable(String name, Formula meaning) {
            this(name, meaning, "");
        }
    }

    private static final Formula RHO = Formula.name("rho");
    public static final Formula IDLE = Formula.of(1).minus(RHO);

    private final Scope scope;
    private final Optional<Formula> cut;
    private final boolean byOdds;
    private final RationalForms forms = new RationalForms(this::coordinates);
    private final Map<Formula, Variable> defined = new HashMap<>();
    private final Map<String, Formula> shares = new HashMap<>();
    private final Set<Integer> signed = new HashSet<>();
    private final List<List<Set<Integer>>> positive = new ArrayList<>();

    private SignedVariables(Scope scope, Optional<Formula> cut, boolean byOdds) {
        this.byOdds = byOdds;
        this.scope = scope;
        this.cut = cut;
        cut.ifPresent(this::defineShares);
    }

    /** In the load and the moments. Functions of the law at a size are unknowns of their own. */
    public static SignedVariables ofMoments(Scope scope) {
        return new SignedVariables(scope, Optional.empty(), false);
    }

    /** The same for bounds over boxes. Short of load 1 the odds stand for the load, as one variable widens them less than two. */
    public static SignedVariables forBoxes(Scope scope) {
        Optional<Box.Side> belowOne = scope.hull("rho").filter(loads -> !BigFraction.ONE.equals(loads.to()));
        return new SignedVariables(scope, Optional.empty(), belowOne.isPresent());
    }

    /** In the {@link Shares} at this size, which must be positive. */
    public static SignedVariables cutAt(Formula size, Scope scope) {
        return new SignedVariables(scope, Optional.of(size), false);
    }

    /** The signs that show at once. */
    public static Signs signs(Scope scope) {
        SignedVariables chart = ofMoments(scope);
        return formula -> chart.isPositive(chart.of(formula));
    }

    private void defineShares(Formula size) {
        Map<String, Formula> letters = new HashMap<>();
        Shares.MEANINGS.forEach((name, meaning) -> {
            Formula atSize = meaning.with("x", size);
            Formula known = Folding.fold(scope.laws().atoms() ? atSize : Definitions.withoutAtoms(atSize));
            letters.put(name, name.equals("p") && !scope.laws().atoms() ? Formula.of(0) : define(name, known));
        });
        Formula total = Shares.TOTAL.with(letters);
        letters.forEach((name, letter) -> shares.put(name, letter.over(total)));
        shares.put("x", size);
        Function<Set<String>, Set<Integer>> indices =
                names -> names.stream().map(letters::get).map(this::index).collect(Collectors.toSet());
        positive.add(List.of(indices.apply(Set.of("z"))));
        positive.add(Shares.positive(scope.laws()).stream().map(indices).toList());
    }

    private Formula define(String name, Formula meaning) {
        Formula leaf = Formula.name("%" + defined.size());
        boolean isShare = cut.isPresent() && !(meaning instanceof Formula.Name);
        defined.put(leaf, new Variable(name, meaning, isShare ? Shares.FACTS.getOrDefault(name, "") : ""));
        forms.of(leaf);
        return leaf;
    }

    private Formula definePositive(String name, Formula meaning) {
        Formula leaf = define(name, meaning);
        positive.add(List.of(Set.of(index(leaf))));
        return leaf;
    }

    private int index(Formula leaf) {
        return forms.leaves().indexOf(leaf);
    }

    private Formula coordinates(Formula leaf) {
        if (defined.containsKey(leaf)) {
            return leaf;
        }
        if (leaf.calls(Marker.SHARE)) {
            return requireNonNull(shares.get(leaf.operand(0).toString()));
        }
        Optional<Formula> inShares = cut.flatMap(size -> Shares.of(leaf, size)
                .map(formula -> formula.with(shares))
                .or(() -> Shares.timesResidence(leaf, size)
                        .map(factor -> factor.times(size).times(Shares.RESIDENCE.with(shares)))));
        if (inShares.isPresent()) {
            return inShares.orElseThrow();
        }
        if (cut.isPresent() && (leaf.equals(Formula.name("min_size")) || leaf.equals(Formula.name("max_size")))) {
            // As a multiple of the cut, so that every hypothesis is free of the unit of size.
            Formula size = cut.orElseThrow();
            boolean least = leaf.equals(Formula.name("min_size"));
            return exactly(leaf)
                    .orElseGet(() ->
                            size.times(least ? define("c", leaf.over(size)) : definePositive("k", leaf.over(size))));
        }
        if (leaf.equals(RHO)) {
            Formula busy = byOdds ? definePositive("o", RHO.over(IDLE)) : definePositive("rho", RHO);
            return busy.over(busy.plus(byOdds ? Formula.of(1) : definePositive("z", IDLE)));
        }
        return Scope.isParameter(leaf) ? parameter(leaf) : exactly(leaf).orElseGet(() -> unknown(leaf));
    }

    /** One of the {@link Shares}, for a formula that is given to a chart with a cut. */
    public static Formula share(String letter) {
        return Formula.call(Marker.SHARE, Formula.name(letter));
    }

    /** A mean of the ends of its range, whose two weights are the variables. */
    private Formula parameter(Formula leaf) {
        Box.Side range = scope.hull(leaf.toString()).orElseThrow();
        Formula low = Formula.of(range.from());
        Formula high = Formula.of(range.end());
        if (range.isPoint()) {
            return low;
        }
        Formula width = Folding.fold(high.minus(low));
        Formula lower = define("", high.minus(leaf).over(width));
        Formula upper = define("", leaf.minus(low).over(width));
        positive.add(List.of(Set.of(index(lower)), Set.of(index(upper))));
        return low.times(lower).plus(high.times(upper)).over(lower.plus(upper));
    }

    private Optional<Formula> exactly(Formula leaf) {
        return scope.laws().law().flatMap(law -> LawPieces.exactly(leaf, law));
    }

    private Formula unknown(Formula leaf) {
        if (leaf.equals(Formula.name("m2")) && scope.laws().law().isEmpty()) {
            boolean varies = !scope.laws().atoms() || scope.laws().extent() == LawClass.Extent.UNBOUNDED;
            Formula meaning = Formula.name("scv");
            Formula scv = varies ? definePositive("scv", meaning) : define("scv", meaning);
            return Formula.parse("m1^2").times(Formula.of(1).plus(scv));
        }
        String name = leaf instanceof Formula.Name ? leaf.toString().replace("#", "") : "";
        if (isPositiveLeaf(leaf)) {
            return definePositive(name, leaf);
        }
        Formula variable = define(name, leaf);
        if (!isNeverNegativeLeaf(leaf)) {
            signed.add(index(variable));
        }
        return variable;
    }

    /** Every name but these is a size, a moment or pi. */
    private boolean isPositiveLeaf(Formula leaf) {
        if (leaf instanceof Formula.Name) {
            return !leaf.equals(Formula.name("min_size"));
        }
        return leaf.callsAny(Builtin.EXP, Builtin.TRANSFORM)
                || (TransformFacts.isRoot(leaf) && isPositive(of(leaf.operand(1))))
                || (leaf.calls(Marker.SCALED) && leaf.operand(0).equals(Formula.of(1)))
                || (leaf.calls(Builtin.MOMENT_ABOVE) && leaf.lastOperand().equals(Formula.of(0)))
                || ((leaf.calls(Builtin.SQRT) || leaf.calls(Builtin.GAMMA) || leaf.is(Operator.POWER))
                        && isPositive(of(leaf.operand(0))));
    }

    private static boolean isNeverNegativeLeaf(Formula leaf) {
        return leaf instanceof Formula.Name
                || leaf.calls(Builtin.SQRT)
                || LawClass.isOfLaw(leaf)
                || (leaf.calls(Marker.SCALED) && LawClass.takesSize(leaf.operand(0)));
    }

    public Ratio of(Formula normal) {
        return forms.of(normal);
    }

    public Optional<Formula> cut() {
        return cut;
    }

    /** By their numbers. */
    public List<Variable> variables() {
        return forms.leaves().stream()
                .map(leaf -> requireNonNull(defined.get(leaf)))
                .toList();
    }

    public boolean isNeverNegative(Polynomial factor) {
        return !factor.hasCoefficient(-1) && factor.variables().noneMatch(signed::contains);
    }

    private boolean isPositive(Polynomial factor) {
        return isNeverNegative(factor) && Checker.someIsPositive(factor.terms().keySet(), positive);
    }

    public boolean isPositive(Ratio ratio) {
        return ratio.constant().signum() > 0 && ratio.powers().keySet().stream().allMatch(this::isPositive);
    }

    /**
     * What follows if the ratio has a value, and compares so with 0. A divisor has the sign of its inverse. A factor
     * that is not negative can go if it is not 0 either, which a divisor and a factor of a positive ratio are not.
     */
    public Hypothesis hypothesis(Ratio ratio, Hypothesis.Relation relation) {
        List<Polynomial> factors = new ArrayList<>();
        factors.add(Polynomial.of(BigInteger.valueOf(ratio.constant().signum()), Monomial.ONE));
        ratio.powers().forEach((factor, power) -> {
            boolean notZero = power < 0 || relation != Hypothesis.Relation.NOT_NEGATIVE;
            boolean even = power % 2 == 0;
            if (!isPositive(factor) && !(notZero && isNeverNegative(factor)) && !(even && power < 0)) {
                factors.addAll(Collections.nCopies(even ? 2 : 1, factor));
            }
        });
        if (factors.size() == 1 && ratio.constant().signum() < 0) {
            // The factors' signs are then the whole argument, so the checker and the reader should see them.
            ratio.powers().forEach((factor, power) -> factors.addAll(power > 0 ? List.of(factor) : List.of()));
        }
        return new Hypothesis(List.of(List.copyOf(factors)), relation);
    }

    /** The factors of a positive ratio that are then known to be positive, and were not before. */
    public Stream<Hypothesis> positiveFactors(Ratio positiveRatio) {
        return positiveRatio.powers().keySet().stream()
                .filter(factor -> isNeverNegative(factor) && !isPositive(factor))
                .map(factor -> new Hypothesis(List.of(List.of(factor)), Hypothesis.Relation.POSITIVE));
    }

    public Problem problem(List<Hypothesis> hypotheses, List<Box> region, Map<Box, Map<Integer, Bounds>> enclosures) {
        return new Problem(List.copyOf(hypotheses), Set.copyOf(signed), List.copyOf(positive), region, enclosures);
    }
}
