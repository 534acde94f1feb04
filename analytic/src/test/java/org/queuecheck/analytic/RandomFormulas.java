package org.queuecheck.analytic;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Formulas as text. They are grown from few leaves, so that parts often repeat and cancel. */
public final class RandomFormulas {
    private static final List<String> ARITHMETIC =
            List.of("A + B", "A - B", "A * B", "A / B", "-A", "A^2", "A^3", "A^(-1)", "A * B - A", "A / (A + B)");

    private RandomFormulas() {}

    /** Arithmetic and the further {@code forms}, in which A and B stand for operands, nested up to this depth. */
    public static Arbitrary<String> of(int depth, List<String> leaves, String... forms) {
        if (depth == 0) {
            return Arbitraries.of(leaves);
        }
        Arbitrary<String> operands = Arbitraries.oneOf(of(depth - 1, leaves, forms), Arbitraries.of(leaves));
        return Combinators.combine(
                        Arbitraries.of(Stream.concat(ARITHMETIC.stream(), Stream.of(forms))
                                .toList()),
                        of(depth - 1, leaves, forms),
                        operands)
                .as(RandomFormulas::fill)
                .withoutEdgeCases();
    }

    public static String fill(String form, String a, String b) {
        return form.replace("A", "(" + a + ")").replace("B", "(" + b + ")");
    }
}
