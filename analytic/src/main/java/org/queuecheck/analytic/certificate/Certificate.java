package org.queuecheck.analytic.certificate;

import java.util.List;
import org.hipparchus.fraction.BigFraction;

/** Why the hypotheses of a {@link Problem} cannot all be true. It names them by their places. */
public sealed interface Certificate {
    /** The hypothesis that a polynomial is not 0, when all of its terms cancel. */
    record Identity(int hypothesis) implements Certificate {}

    /** The sum of these terms cannot be negative, yet it has no positive coefficient, and the two cannot meet at 0. */
    record Combination(List<Term> terms) implements Certificate {}

    /** A multiplier with no negative coefficient, times the square of {@code root}, times some hypotheses. */
    record Term(Polynomial multiplier, Polynomial root, List<Integer> hypotheses) {}

    /** Each box of the region is bisected until a hypothesis fails on every part. */
    record Cover(List<Bisection> boxes) implements Certificate {}

    sealed interface Bisection {}

    record Split(int coordinate, BigFraction at, Bisection below, Bisection above) implements Bisection {}

    record Fails(int hypothesis) implements Bisection {}
}
