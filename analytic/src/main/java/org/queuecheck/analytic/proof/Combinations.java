package org.queuecheck.analytic.proof;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Certificate;
import org.queuecheck.analytic.certificate.Checker;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Monomial;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.Ratio;
import org.queuecheck.analytic.symbolic.Work;

/**
 * Searches for weights such that a sum of monomials times hypotheses has no positive coefficient, yet has a positive
 * term. That is a linear program. A column is let in only if it can cancel a positive coefficient of an earlier one.
 */
final class Combinations {
    /** The degree of the monomials by which the goals are multiplied, and whether products and squares are used. */
    record Reach(int degree, boolean products) {}

    static final List<Reach> NEAR = List.of(new Reach(0, false), new Reach(1, false));
    static final List<Reach> FAR = List.of(
            new Reach(0, false), new Reach(1, false), new Reach(0, true), new Reach(2, false), new Reach(1, true));

    private static final int MOST_COLUMNS = 1500;
    private static final int MOST_CHOICES = 48;
    private static final int MOST_TERMS = 3000;

    /** A product of hypotheses and a square. */
    private record Base(Polynomial root, List<Integer> hypotheses, Polynomial value, boolean strict) {}

    private record Column(Monomial multiplier, Base base) {
        Polynomial value() {
            return Polynomial.of(BigInteger.ONE, multiplier).times(base.value);
        }
    }

    private final Problem problem;
    private final Work work;
    private final Map<Polynomial, Integer> degrees = new HashMap<>();
    private final List<Base> bases = new ArrayList<>();
    private final Map<Column, Polynomial> columns = new LinkedHashMap<>();

    private Combinations(Problem problem, Work work) {
        this.problem = problem;
        this.work = work;
        for (int i = 0; i < problem.hypotheses().size(); i++) {
            Hypothesis hypothesis = problem.hypotheses().get(i);
            Polynomial value = hypothesis.expanded();
            Declined.unless(value.terms().size() <= MOST_TERMS, "the formula is too large");
            bases.add(
                    new Base(Polynomial.ONE, List.of(i), value, hypothesis.relation() == Hypothesis.Relation.POSITIVE));
        }
    }

    /** The search starts from the first so many hypotheses, the goals. */
    static Optional<Certificate> find(Problem problem, int goals, Reach reach, Work work) {
        Combinations search = new Combinations(problem, work);
        List<Base> starts = List.copyOf(search.bases.subList(0, goals));
        if (reach.products) {
            search.addProducts();
        }
        for (Base goal : starts) {
            monomials(goal.value.variables().boxed().toList(), reach.degree).stream()
                    .filter(search::isNeverNegative)
                    .forEach(monomial -> search.add(new Column(monomial, goal)));
        }
        List<Column> columns = search.completed();
        if (columns.isEmpty()) {
            return Optional.empty();
        }
        return search.weights(columns, search.strictRows(columns)).map(weights -> {
            Ratio common = Ratio.common(weights.stream().map(Ratio::of).toList());
            Map<Base, Polynomial> multipliers = new LinkedHashMap<>();
            for (int i = 0; i < columns.size(); i++) {
                if (weights.get(i).signum() > 0) {
                    BigInteger whole = weights.get(i).divide(common.constant()).getNumerator();
                    Column column = columns.get(i);
                    multipliers.merge(column.base, Polynomial.of(whole, column.multiplier), Polynomial::plus);
                }
            }
            return new Certificate.Combination(multipliers.entrySet().stream()
                    .map(term -> new Certificate.Term(term.getValue(), term.getKey().root, term.getKey().hypotheses))
                    .toList());
        });
    }

    /**
     * Coefficients of either sign, such that the first hypothesis plus these polynomials times them contradicts the
     * others. No certificate comes of this; it only suggests what to prove.
     */
    static Optional<List<BigFraction>> coefficients(Problem problem, List<Polynomial> unknowns, Work work) {
        Combinations search = new Combinations(problem, work);
        Column goal = new Column(Monomial.ONE, search.bases.remove(0));
        search.add(goal);
        List<Column> signed = unknowns.stream()
                .flatMap(unknown -> Stream.of(unknown, unknown.negate()))
                .map(value -> new Column(Monomial.ONE, new Base(Polynomial.ONE, List.of(), value, false)))
                .toList();

        signed.forEach(search::add);
        List<Column> columns = search.completed();
        if (!columns.contains(goal)) {
            return Optional.empty();
        }
        return search.weights(columns, List.of(new TreeMap<>(Map.of(0, BigInteger.ONE.negate()))))
                .map(weights -> {
                    // Of two equal columns only the first is kept, so only that has the weight.
                    IntFunction<BigFraction> weight = i -> columns.contains(signed.get(i))
                                    && signed.indexOf(signed.get(i)) == i
                            ? weights.get(columns.indexOf(signed.get(i))).divide(weights.get(0))
                            : BigFraction.ZERO;
                    return IntStream.range(0, unknowns.size())
                            .mapToObj(i -> weight.apply(2 * i).subtract(weight.apply(2 * i + 1)))
                            .toList();
                });
    }

    static List<Monomial> monomials(List<Integer> variables, int degree) {
        return degree == 0
                ? List.of(Monomial.ONE)
                : monomials(variables, degree - 1).stream()
                        .flatMap(lower -> variables.stream().map(variable -> lower.times(Monomial.of(variable))))
                        .distinct()
                        .toList();
    }

    private boolean isNeverNegative(Monomial monomial) {
        return problem.signed().stream().allMatch(variable -> monomial.exponent(variable) % 2 == 0);
    }

    /** Products of two hypotheses, and the squares that bound a mean by its two terms. */
    private void addProducts() {
        List<Base> singles =
                bases.stream().filter(base -> base.value.terms().size() <= 30).toList();
        for (int i = 0; i < singles.size(); i++) {
            for (Base other : singles.subList(i, singles.size())) {
                Base one = singles.get(i);
                List<Integer> both = List.of(one.hypotheses.get(0), other.hypotheses.get(0));
                bases.add(new Base(Polynomial.ONE, both, one.value.times(other.value), one.strict && other.strict));
            }
        }
        List<Integer> variables = singles.stream()
                .flatMap(base -> base.value.variables().boxed())
                .distinct()
                .sorted()
                .toList();
        List<Polynomial> roots = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            Polynomial variable = Polynomial.variable(variables.get(i));
            Stream.concat(Stream.of(Polynomial.ONE), variables.stream().limit(i).map(Polynomial::variable))
                    .forEach(other -> roots.add(variable.plus(other.negate())));
        }
        roots.forEach(root -> bases.add(new Base(root, List.of(), root.times(root), false)));
    }

    private void add(Column column) {
        columns.computeIfAbsent(column, key -> {
            work.spend(1 + key.base.value.terms().size());
            return key.value();
        });
    }

    /** A coefficient is in the way if it is positive, or if its monomial may be negative. */
    private boolean isInTheWay(Monomial monomial, BigInteger coefficient) {
        return coefficient.signum() > 0 || !isNeverNegative(monomial);
    }

    private void addCancelling() {
        int highest =
                columns.values().stream().mapToInt(Combinations::degree).max().orElse(0) + 2;
        Set<Polynomial> seen = new HashSet<>();
        for (int done = 0; done < columns.size() && columns.size() < MOST_COLUMNS; ) {
            List<Polynomial> round = List.copyOf(columns.values()).subList(done, columns.size());
            done = columns.size();
            for (Polynomial column : round) {
                column.terms().forEach((monomial, coefficient) -> {
                    if (isInTheWay(monomial, coefficient)
                            && columns.size() < MOST_COLUMNS
                            && seen.add(Polynomial.of(BigInteger.valueOf(coefficient.signum()), monomial))) {
                        addCancelling(monomial, coefficient.signum(), highest);
                    }
                });
            }
        }
    }

    private void addCancelling(Monomial monomial, int sign, int highest) {
        for (Base base : bases) {
            work.spend(1 + base.value.terms().size() / 20);
            base.value.terms().forEach((own, coefficient) -> {
                if (coefficient.signum() != sign && own.divides(monomial)) {
                    Monomial multiplier = monomial.over(own);
                    if (isNeverNegative(multiplier)
                            && multiplier.degree() + degrees.computeIfAbsent(base.value, Combinations::degree)
                                    <= highest) {
                        add(new Column(multiplier, base));
                    }
                }
            });
        }
    }

    private static int degree(Polynomial polynomial) {
        return polynomial.terms().keySet().stream()
                .mapToInt(Monomial::degree)
                .max()
                .orElse(0);
    }

    /** Adds the cancelling columns, then drops those with a positive coefficient that no other can cancel. */
    private List<Column> completed() {
        addCancelling();
        for (boolean changed = true; changed; ) {
            Set<Monomial> cancellable = new HashSet<>();
            for (Polynomial column : columns.values()) {
                cancellable.addAll(Maps.filterValues(column.terms(), entry -> entry.signum() < 0)
                        .keySet());
            }
            work.spend(columns.size() + (long) cancellable.size());
            changed = columns.values()
                    .removeIf(column -> column.terms().entrySet().stream()
                            .anyMatch(term -> term.getValue().signum() > 0 && !cancellable.contains(term.getKey())));
        }
        return List.copyOf(columns.keySet());
    }

    private Optional<List<BigFraction>> weights(
            List<Column> chosen, List<SortedMap<Integer, BigInteger>> atMostMinusOne) {

        Map<Monomial, SortedMap<Integer, BigInteger>> rows = new TreeMap<>();
        for (int i = 0; i < chosen.size(); i++) {
            for (Map.Entry<Monomial, BigInteger> term :
                    requireNonNull(columns.get(chosen.get(i))).terms().entrySet()) {
                rows.computeIfAbsent(term.getKey(), key -> new TreeMap<>()).put(i, term.getValue());
            }
        }
        List<Simplex.Constraint> constraints = new ArrayList<>();
        rows.forEach((monomial, row) -> {
            if (row.values().stream().anyMatch(entry -> entry.signum() > 0)) {
                constraints.add(new Simplex.Constraint(row, BigInteger.ZERO));
            }
            if (!isNeverNegative(monomial)) {
                constraints.add(new Simplex.Constraint(Maps.transformValues(row, BigInteger::negate), BigInteger.ZERO));
            }
        });
        atMostMinusOne.forEach(row -> constraints.add(new Simplex.Constraint(row, BigInteger.ONE.negate())));
        return Simplex.solve(constraints, chosen.size(), work);
    }

    /** Whichever variables are positive, a strict hypothesis or a negative coefficient must count there. */
    private List<SortedMap<Integer, BigInteger>> strictRows(List<Column> chosen) {
        Set<Monomial> monomials = new HashSet<>();
        columns.forEach((column, value) -> {
            monomials.add(column.multiplier);
            monomials.addAll(value.terms().keySet());
        });
        List<Set<Integer>> choices = Checker.choices(monomials, problem.positive());
        Declined.unless(choices.size() <= MOST_CHOICES, "there are too many parameters");
        List<SortedMap<Integer, BigInteger>> rows = new ArrayList<>();
        for (Set<Integer> choice : choices) {
            work.spend(monomials.size() + (long) chosen.size());
            Set<Monomial> positive = monomials.stream()
                    .filter(monomial -> monomial.variables().allMatch(choice::contains))
                    .collect(Collectors.toSet());
            SortedMap<Integer, BigInteger> row = new TreeMap<>();
            for (int i = 0; i < chosen.size(); i++) {
                Column column = chosen.get(i);
                BigInteger ofHypothesis =
                        column.base.strict && positive.contains(column.multiplier) ? BigInteger.ONE : BigInteger.ZERO;
                Map<Monomial, BigInteger> terms =
                        requireNonNull(columns.get(column)).terms();
                row.put(
                        i,
                        Maps.filterKeys(terms, positive::contains).values().stream()
                                .reduce(ofHypothesis.negate(), BigInteger::add));
            }
            rows.add(row);
        }
        return rows;
    }
}
