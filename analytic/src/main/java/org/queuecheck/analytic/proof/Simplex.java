package org.queuecheck.analytic.proof;

import com.google.common.primitives.Ints;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.symbolic.Work;

/**
 * Finds weights, none negative, that meet linear inequalities, and prefers a small sum. It is the dual simplex method
 * on sparse rows of whole numbers, so nothing is rounded.
 */
final class Simplex {
    private static final int MOST_PIVOTS = 1500;

    /** The weights times these coefficients must add up to at most the bound, which is 0 or -1. */
    record Constraint(SortedMap<Integer, BigInteger> coefficients, BigInteger bound) {}

    /** An equation: the entries times their variables add up to the constant. The variables are in rising order. */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    private record Row(int[] variables, BigInteger[] entries, BigInteger constant) {
        BigInteger entry(int variable) {
            int place = Arrays.binarySearch(variables, variable);
            return place < 0 ? BigInteger.ZERO : entries[place];
        }

        /** A positive multiple of this row, plus what multiple of the pivot row takes the variable out. */
        Row without(int variable, Row pivot) {
            BigInteger divisor = pivot.entry(variable).gcd(entry(variable));
            BigInteger mine = pivot.entry(variable).divide(divisor);
            BigInteger theirs = entry(variable).divide(divisor).negate();
            int[] names = new int[variables.length + pivot.variables.length];
            BigInteger[] sums = new BigInteger[names.length];
            BigInteger right = constant.multiply(mine).add(pivot.constant.multiply(theirs));
            BigInteger content = right.abs();
            int count = 0;
            for (int i = 0, j = 0; i < variables.length || j < pivot.variables.length; ) {
                int name = Math.min(
                        i < variables.length ? variables[i] : Integer.MAX_VALUE,
                        j < pivot.variables.length ? pivot.variables[j] : Integer.MAX_VALUE);
                BigInteger sum =
                        i < variables.length && variables[i] == name ? entries[i++].multiply(mine) : BigInteger.ZERO;
                if (j < pivot.variables.length && pivot.variables[j] == name) {
                    sum = sum.add(pivot.entries[j++].multiply(theirs));
                }
                if (sum.signum() != 0) {
                    names[count] = name;
                    sums[count++] = sum;
                    content = content.equals(BigInteger.ONE) ? content : content.gcd(sum);
                }
            }
            for (int i = 0; i < count && content.bitLength() > 1; i++) {
                sums[i] = sums[i].divide(content);
            }
            BigInteger reduced = content.bitLength() > 1 ? right.divide(content) : right;
            return new Row(Arrays.copyOf(names, count), Arrays.copyOf(sums, count), reduced);
        }

        Row negate() {
            BigInteger[] opposite = Stream.of(entries).map(BigInteger::negate).toArray(BigInteger[]::new);
            return new Row(variables, opposite, constant.negate());
        }
    }

    private final int weights;
    private final List<Row> rows = new ArrayList<>();
    private final List<Integer> basis = new ArrayList<>();

    private Simplex(int weights) {
        this.weights = weights;
    }

    /** The weights, unless none are found. */
    static Optional<List<BigFraction>> solve(List<Constraint> constraints, int weights, Work work) {
        return RoughSimplex.support(constraints, weights, work).flatMap(support -> {
            Simplex simplex = new Simplex(weights);
            constraints.forEach(constraint -> simplex.add(constraint, support));
            return simplex.solve(work);
        });
    }

    private void add(Constraint constraint, Set<Integer> support) {
        SortedMap<Integer, BigInteger> row = new TreeMap<>(constraint.coefficients);
        row.entrySet().removeIf(entry -> entry.getValue().signum() == 0 || !support.contains(entry.getKey()));
        if (constraint.bound.signum() < 0 || row.values().stream().anyMatch(entry -> entry.signum() > 0)) {
            int slack = weights + rows.size();
            row.put(slack, BigInteger.ONE);
            rows.add(new Row(Ints.toArray(row.keySet()), row.values().toArray(BigInteger[]::new), constraint.bound));
            basis.add(slack);
        }
    }

    private Optional<List<BigFraction>> solve(Work work) {
        // Unequal costs break the ties that could make the method go round in a circle.
        BigInteger[] prices = new BigInteger[weights];
        Arrays.setAll(prices, i -> BigInteger.valueOf(1000 + i));
        Row costs = new Row(IntStream.range(0, weights).toArray(), prices, BigInteger.ZERO);
        for (int pivots = 0; pivots < MOST_PIVOTS; pivots++) {
            int leaving = sparsestViolated();
            if (leaving < 0) {
                return Optional.of(solution());
            }
            Row pivot = rows.get(leaving).negate();
            int variable = cheapest(pivot, costs);
            if (variable < 0) {
                return Optional.empty();
            }
            long cost = rows.size() / 4L + costs.variables.length;
            for (int i = 0; i < rows.size(); i++) {
                Row row = rows.get(i);
                if (i != leaving && row.entry(variable).signum() != 0) {
                    rows.set(i, row.without(variable, pivot));
                    cost += (row.variables.length + (long) pivot.variables.length)
                            * (1 + row.entry(variable).bitLength() / 32);
                }
            }
            work.spend(1 + cost / 4);
            costs = costs.entry(variable).signum() == 0 ? costs : costs.without(variable, pivot);
            rows.set(leaving, pivot);
            basis.set(leaving, variable);
        }
        return Optional.empty();
    }

    /** The violated row with the fewest entries, or -1. */
    private int sparsestViolated() {
        int best = -1;
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).constant.signum() < 0
                    && (best < 0 || rows.get(i).variables.length < rows.get(best).variables.length)) {
                best = i;
            }
        }
        return best;
    }

    /** Of the variables that can mend the row, the one with the least cost for each unit mended, or -1. */
    private static int cheapest(Row pivot, Row costs) {
        int best = -1;
        BigInteger cost = BigInteger.ONE;
        BigInteger units = BigInteger.ZERO;
        for (int i = 0; i < pivot.variables.length; i++) {
            BigInteger entry = pivot.entries[i];
            if (entry.signum() > 0
                    && costs.entry(pivot.variables[i]).multiply(units).compareTo(cost.multiply(entry)) < 0) {
                best = pivot.variables[i];
                cost = costs.entry(best);
                units = entry;
            }
        }
        return best;
    }

    private List<BigFraction> solution() {
        List<BigFraction> values = new ArrayList<>(Collections.nCopies(weights, BigFraction.ZERO));
        for (int i = 0; i < rows.size(); i++) {
            if (basis.get(i) < weights) {
                Row row = rows.get(i);
                values.set(basis.get(i), new BigFraction(row.constant, row.entry(basis.get(i))));
            }
        }
        return values;
    }
}
