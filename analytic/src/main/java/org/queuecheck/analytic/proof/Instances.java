package org.queuecheck.analytic.proof;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.certificate.Bounds;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.certificate.Certificate;
import org.queuecheck.analytic.certificate.Checker;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Polynomial;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.evaluate.Certified;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.Ratio;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;

/** Proves a statement at one instance, from an enclosure of each side of its comparisons. */
public final class Instances {
    /** Each is tried where the last could not tell the sides apart. */
    private static final List<Integer> DIGITS = List.of(20, 40, 80);

    private static final Box WHOLE = new Box(List.of());

    private Instances() {}

    /** {@code fairness} gives the fairness metrics, with bounds as rigorous as the rest. */
    public static Optional<Proof> prove(
            Condition statement,
            Condition assumption,
            SizeLaw law,
            Map<String, BigFraction> point,
            Evaluator.Extension fairness,
            Work work) {
        Condition opposed = Condition.all(statement.opposite(), assumption)
                .map(side -> LawClass.of(law).withInfinities(side));
        for (int digits : DIGITS) {
            Map<Formula, Real> known = new HashMap<>();
            Function<Formula, Real> value = side -> work.inBalls(
                    digits, budget -> new Certified(law, digits, budget, fairness).value(Domain.guarded(side), point));
            Optional<Proof> proof = Proof.attempt(() -> refute(opposed, side -> known.computeIfAbsent(side, value)));
            if (proof.isPresent()
                    || known.values().stream().anyMatch(Real::isUnknown)
                    || opposed.sides().anyMatch(FairnessCall::isIn)) {
                return proof.map(found -> found.in("size " + law + (point.isEmpty() ? "" : ", " + describe(point))));
            }
        }
        return Optional.empty();
    }

    /** The values of variables, in words. */
    public static String describe(Map<String, BigFraction> point) {
        return new TreeMap<>(point)
                .entrySet().stream()
                        .map(value -> Bisection.describe(value.getKey(), Box.Side.at(value.getValue())))
                        .collect(Collectors.joining(", "));
    }

    /** All of these are to hold, so one that fails is enough. A choice fails if each of its parts does. */
    private static Optional<Proof> refute(Condition all, Function<Formula, Real> values) {
        for (Condition condition : all.inequalities().toList()) {
            Optional<Proof> proof = condition instanceof Condition.Junction choice
                    ? Proof.ofAll(choice.parts(), part -> refute(part, values))
                    : refuteLiteral((Condition.Literal) condition, values);
            if (proof.isPresent()) {
                return proof;
            }
        }
        return Optional.empty();
    }

    private static Optional<Proof> refuteLiteral(Condition.Literal literal, Function<Formula, Real> values) {
        List<Formula> formulas = List.of(literal.left(), literal.right());
        List<Real> sides = formulas.stream().map(values).toList();
        if (sides.stream().anyMatch(Real::isUnknown)) {
            return Optional.empty();
        }
        boolean infinite = sides.stream().anyMatch(Real::isInfinite);
        Map<Integer, Bounds> bounds = new TreeMap<>();
        List<Ratio> terms = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            Real side = sides.get(i);
            if (infinite || side.isExact()) {
                terms.add(
                        Ratio.of(!infinite ? side.toFraction() : new BigFraction(side.isInfinite() ? side.sign() : 0)));
            } else {
                Declined.unless(
                        Math.abs(side.logMagnitude()) < 1000 && side.logRadius() > -2000, "a side is too extreme");
                MathContext rough = new MathContext(2, RoundingMode.UP);
                BigDecimal radius = side.radius().centre().multiply(new BigDecimal("1.001"), rough);
                BigDecimal low = side.centre().subtract(radius).setScale(radius.scale(), RoundingMode.FLOOR);
                bounds.put(
                        i, new Bounds(low, side.centre().add(radius).setScale(radius.scale(), RoundingMode.CEILING)));
                terms.add(Ratio.of(Polynomial.variable(i)));
            }
        }
        Ratio scale = Ratio.of(Ratio.common(terms).constant());
        List<Polynomial> left = terms.get(0).over(scale).factors();
        List<Polynomial> right = terms.get(1).negate().over(scale).factors();
        Hypothesis hypothesis = new Hypothesis(List.of(left, right), literal.relation());
        if (!Checker.fails(hypothesis, bounds)) {
            return Optional.empty();
        }
        return Optional.of(Proof.of(new Argument(
                formulas.stream()
                        .map(side -> new SignedVariables.Variable("", Domain.bare(side)))
                        .toList(),
                List.of(literal.reason() + (infinite ? Infinities.SIGNS : "")),
                List.of(),
                new Problem(List.of(hypothesis), Set.of(0, 1), List.of(), List.of(WHOLE), Map.of(WHOLE, bounds)),
                new Certificate.Cover(List.of(new Certificate.Fails(0))))));
    }
}
