package org.queuecheck.analytic.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.symbolic.Work;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class SimplexTest {
    private static final int WEIGHTS = 4;

    /** A row is its coefficients, and then its bound. Small entries make ties and degenerate corners common. */
    @Provide
    Arbitrary<List<List<Long>>> programs() {
        Arbitrary<Long> entries = Arbitraries.of(-7L, -3L, -2L, -1L, -1L, 0L, 0L, 1L, 1L, 2L, 3L, 12L);
        return Combinators.combine(entries.list().ofSize(WEIGHTS), Arbitraries.of(0L, -1L))
                .as((coefficients, bound) -> {
                    List<Long> row = new ArrayList<>(coefficients);
                    row.add(bound);
                    return row;
                })
                .list()
                .ofMinSize(1)
                .ofMaxSize(5);
    }

    @Property(tries = 1000, seed = "1")
    void findsExactWeightsJustWhenThereAreAny(@ForAll("programs") List<List<Long>> rows) {
        Optional<List<BigFraction>> found =
                Simplex.solve(rows.stream().map(SimplexTest::constraint).toList(), WEIGHTS, new Work(1_000_000));

        assertThat(found.isPresent()).isEqualTo(isFeasible(rows));
        found.ifPresent(weights -> {
            assertThat(weights).hasSize(WEIGHTS).allMatch(weight -> weight.signum() >= 0);
            for (List<Long> row : rows) {
                assertThat(IntStream.range(0, WEIGHTS)
                                .mapToObj(i -> weights.get(i).multiply(row.get(i)))
                                .reduce(BigFraction.ZERO, BigFraction::add))
                        .isLessThanOrEqualTo(new BigFraction(row.get(WEIGHTS)));
            }
        });
    }

    private static Simplex.Constraint constraint(List<Long> row) {
        SortedMap<Integer, BigInteger> coefficients = new TreeMap<>();
        IntStream.range(0, WEIGHTS).forEach(i -> coefficients.put(i, BigInteger.valueOf(row.get(i))));
        return new Simplex.Constraint(coefficients, BigInteger.valueOf(row.get(WEIGHTS)));
    }

    /** By Fourier-Motzkin elimination. A row with a positive entry also stays, as the weight may be 0 but no less. */
    private static boolean isFeasible(List<List<Long>> program) {
        List<List<BigInteger>> rows = program.stream()
                .map(row -> row.stream().map(BigInteger::valueOf).toList())
                .toList();
        for (int weight = 0; weight < WEIGHTS; weight++) {
            List<List<BigInteger>> next = new ArrayList<>();
            for (List<BigInteger> upper : rows) {
                BigInteger a = upper.get(weight);
                if (a.signum() >= 0) {
                    next.add(upper);
                }
                for (List<BigInteger> lower : rows) {
                    BigInteger b = lower.get(weight);
                    if (a.signum() > 0 && b.signum() < 0) {
                        next.add(IntStream.rangeClosed(0, WEIGHTS)
                                .mapToObj(i -> lower.get(i)
                                        .multiply(a)
                                        .subtract(upper.get(i).multiply(b)))
                                .toList());
                    }
                }
            }
            rows = next;
        }
        return rows.stream().allMatch(row -> row.get(WEIGHTS).signum() >= 0);
    }
}
