package org.queuecheck.verify.proof;

import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.proof.Condition;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Statement;

/** A claim's statements as the prover takes them. */
final class Conditions {
    private Conditions() {}

    static Condition assumed(Claim claim) {
        return claim.assumption()
                .map(assumption -> of(assumption.condition(), "the assumption ", BigFraction.ZERO, false))
                .orElse(Condition.all());
    }

    /** {@code lenient} lets a rounded decimal stand for any number that it is the rounding of. */
    static Condition of(Statement.Condition condition, String role, BigFraction tolerance, boolean lenient) {
        if (condition instanceof Statement.Junction junction) {
            Stream<Condition> parts = junction.parts().stream().map(part -> of(part, role, tolerance, lenient));
            return junction.all() ? Condition.all(parts) : Condition.any(parts);
        }
        Statement.Comparison comparison = (Statement.Comparison) condition;
        String source = role + comparison.text();
        Formula left = comparison.left();
        Formula right = comparison.right();
        if (tolerance.signum() > 0) {
            String loose = source + ", within its tolerance";
            return comparison.direction() != 0
                    ? nearly(left, comparison.relation(), right, tolerance, loose)
                    : Condition.all(Stream.of(Operator.AT_MOST, Operator.AT_LEAST)
                            .map(relation -> nearly(left, relation, right, tolerance, loose)));
        }
        if (lenient && comparison.direction() == 0 && (isRounded(left) || isRounded(right))) {
            Formula.Constant figure = (Formula.Constant) (isRounded(right) ? right : left);
            BigFraction low = figure.value().subtract(figure.rounding());
            BigFraction high = figure.value().add(figure.rounding());
            return Condition.between(low, isRounded(right) ? left : right, high, source + ", as rounded");
        }
        return Condition.of(Formula.apply(comparison.relation(), left, right), source);
    }

    static boolean isRounded(Formula side) {
        return side instanceof Formula.Constant number && number.rounding().signum() > 0;
    }

    /** The larger side in size is one of the two, with one of two signs. */
    private static Condition nearly(
            Formula left, Operator relation, Formula right, BigFraction tolerance, String source) {
        return Condition.any(Stream.of(tolerance, tolerance.negate())
                .map(share -> Formula.of(BigFraction.ONE.add(share)))
                .flatMap(factor -> Stream.of(
                        Formula.apply(relation, factor.times(left), right),
                        Formula.apply(relation, left, factor.times(right))))
                .map(comparison -> Condition.of(comparison, source)));
    }
}
