package org.queuecheck.numeric.solver.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.fraction.BigFractionField;
import org.hipparchus.linear.ArrayFieldVector;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class EliminationTest {
    /** Rates span up to 2^-60 to 2^60, so a leak is often lost in the rounding of its state's total rate. */
    @Property(seed = "1", tries = 60)
    void everyEntryMatchesExactArithmetic(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 12) int count,
            @ForAll @IntRange(max = 60) int stiffness) {
        SplittableRandom random = new SplittableRandom(seed);
        double density = random.nextDouble();
        double[][] rates = new double[count][count];
        double[] leaks = new double[count];
        double[] right = new double[count];
        for (int from = 0; from < count; from++) {
            for (int to = 0; to < count; to++) {
                rates[from][to] = to != from && random.nextDouble() < density ? rate(random, stiffness) : 0;
            }
            // A move to an earlier state, and a leak from the first, leave no state a trap.
            if (from > 0) {
                rates[from][random.nextInt(from)] = rate(random, stiffness);
            }
            leaks[from] = from == 0 || random.nextInt(4) == 0 ? rate(random, stiffness) : 0;
            right[from] = from == 0 || random.nextBoolean() ? rate(random, stiffness) : 0;
        }
        FieldMatrix<BigFraction> exact = exactEquations(rates, leaks);
        Elimination equations = factor(rates, leaks);

        double[] rewards = right.clone();
        equations.solve(rewards);
        assertSolves(exact, rewards, right);

        double[] times = right.clone();
        equations.solveTransposed(times);
        assertSolves(exact.transpose(), times, right);
    }

    /** Going up at rate 2 and down at rate 1 among n states, a walk from the lowest takes 2^n - 1 to fall off below it. */
    @Test
    void aLongChainAgainstItsDriftKeepsItsDigits() {
        int count = 900;
        double[][] rates = new double[count][count];
        for (int state = 1; state < count; state++) {
            rates[state - 1][state] = 2;
            rates[state][state - 1] = 1;
        }
        double[] leaks = new double[count];
        leaks[0] = 1;
        double[] times = new double[count];
        Arrays.fill(times, 1);

        factor(rates, leaks).solve(times);

        assertThat(times[0] / (Math.scalb(1.0, count) - 1)).isCloseTo(1, within(count * Math.ulp(1.0)));
    }

    private static double rate(SplittableRandom random, int stiffness) {
        return Math.scalb((double) random.nextInt(1, 100), random.nextInt(-stiffness, stiffness + 1));
    }

    private static Elimination factor(double[][] rates, double[] leaks) {
        List<Elimination.Row> rows = new ArrayList<>();
        for (double[] out : rates) {
            Elimination.Row row = new Elimination.Row();
            for (int to = 0; to < out.length; to++) {
                if (out[to] > 0) {
                    row.add(to, out[to]);
                }
            }
            rows.add(row);
        }
        return new Elimination(rows, leaks.clone());
    }

    private static FieldMatrix<BigFraction> exactEquations(double[][] rates, double[] leaks) {
        FieldMatrix<BigFraction> matrix =
                MatrixUtils.createFieldMatrix(BigFractionField.getInstance(), leaks.length, leaks.length);
        for (int from = 0; from < leaks.length; from++) {
            matrix.addToEntry(from, from, new BigFraction(leaks[from]));
            for (int to = 0; to < leaks.length; to++) {
                matrix.addToEntry(from, from, new BigFraction(rates[from][to]));
                matrix.addToEntry(from, to, new BigFraction(-rates[from][to]));
            }
        }
        return matrix;
    }

    /** Each entry to a few roundings for each state, relative to that entry, however small. */
    private static void assertSolves(FieldMatrix<BigFraction> matrix, double[] solution, double[] right) {
        BigFraction[] exact = new FieldLUDecomposition<>(matrix, entry -> entry.signum() == 0, false)
                .getSolver()
                .solve(new ArrayFieldVector<>(
                        Arrays.stream(right).mapToObj(BigFraction::new).toArray(BigFraction[]::new)))
                .toArray();
        BigFraction tolerance = new BigFraction(4 * right.length * Math.ulp(1.0));
        for (int state = 0; state < exact.length; state++) {
            assertThat(new BigFraction(solution[state]).subtract(exact[state]).abs())
                    .as("the error at state %d, whose value is %s", state, solution[state])
                    .isLessThanOrEqualTo(exact[state].multiply(tolerance));
        }
    }
}
