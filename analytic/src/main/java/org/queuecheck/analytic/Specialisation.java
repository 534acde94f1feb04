package org.queuecheck.analytic;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.CombinatoricsUtils;
import org.queuecheck.analytic.algebra.Algebra;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.law.ClosedForms;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.analytic.law.ShapeFormulas;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.model.Metric;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.size.Component;
import org.queuecheck.model.size.Parameter;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/** Continues a general derivation for one size law, by putting in its moments and partial moments. */
final class Specialisation {
    private static final int MOST_COMPONENTS = 12;

    /** Variances and transforms have so high a degree that factoring one of more parts can take minutes. */
    private static final int SHORT = 70;

    private static final Formula X = Formula.name("x");

    private final SizeLaw sizes;
    private final int mostPartsToFactor;
    private final Map<Formula, Formula> parameterNames = new LinkedHashMap<>();

    Specialisation(SizeLaw sizes, Metric metric) {
        this.sizes = sizes;
        mostPartsToFactor =
                metric == Metric.VAR_RESPONSE || metric.point() != Metric.Point.NONE ? SHORT : Integer.MAX_VALUE;
    }

    Derivation apply(Derivation general) {
        Formula expanded = Folding.fold(
                        Definitions.expand(general.result()).with("min_size", Formula.of(sizes.least())))
                .rewrite(this::overSupport);
        Map<String, Formula> known =
                new TreeMap<>(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
        Formula special = expanded.rewrite(part -> {
            Optional<Formula> value = closedForm(part);
            if (value.isPresent()) {
                boolean atSize = !(part instanceof Formula.Name) && usesSize(part);
                known.put(
                        label(part),
                        (atSize ? closedForm(part.with(part.lastOperand().toString(), X)) : value).orElseThrow());
            }
            return value.orElse(part);
        });
        special = withTransforms(special, known);
        Derivation steps = general;
        for (Map.Entry<Formula, Formula> parameter : parameterNames.entrySet()) {
            double value = Evaluator.plain(20).value(parameter.getKey()).toDouble();
            String reason = "A parameter of the law, about " + Rationals.format(Rationals.round(value, 10));
            steps = steps.then(reason, parameter.getValue().toString(), parameter.getKey());
        }
        for (Map.Entry<String, Formula> entry : known.entrySet()) {
            steps = steps.then("For this size law", entry.getKey(), entry.getValue());
        }
        boolean atSize = known.keySet().stream().anyMatch(label -> label.contains("x"));
        String reason = "Put these in, with lambda = rho/E[X]" + (atSize ? ", for sizes inside the support" : "");
        return steps.then(general.last().with(reason, tidy(special)));
    }

    /** Puts in the law's transform where it has a closed form. A root, whose equation it is, stays unless that is quadratic. */
    private Formula withTransforms(Formula formula, Map<String, Formula> known) {
        if (formula.parts().noneMatch(part -> part.callsAny(Builtin.TRANSFORM, Builtin.BUSY_ROOT))
                || sizes.components().size() > MOST_COMPONENTS) {
            return formula;
        }
        Optional<Formula> transform = ClosedForms.transform(sizes, this::named).map(this::tidy);
        transform.ifPresent(form -> known.put("X^*(s)", form));
        return formula.rewrite(part -> {
            if (part.calls(Builtin.BUSY_ROOT) && ClosedForms.isExponential(sizes)) {
                return ClosedForms.exponentialRoot(part, moment(1).orElseThrow());
            }
            return part.calls(Builtin.TRANSFORM)
                    ? transform.map(form -> form.with("s", part.operand(0))).orElse(part)
                    : part;
        });
    }

    private static boolean usesSize(Formula part) {
        return !(part.lastOperand() instanceof Formula.Constant);
    }

    private static String label(Formula part) {
        if (part instanceof Formula.Name name) {
            return name.name().equals("m1") ? "E[X]" : "E[X^" + name.name().charAt(1) + "]";
        }
        if (part.calls(Builtin.PDF)) {
            return "f(x)";
        }
        String event = part.calls(Builtin.MOMENT_BELOW) ? "X <= x" : "X > x";
        return switch (part.operand(0).toString()) {
            case "0" -> "P(" + event + ")";
            case "1" -> "E[X; " + event + "]";
            case "-1" -> usesSize(part) ? "E[1/X; " + event + "]" : "E[1/X]";
            default -> "E[X^" + part.operand(0) + "; " + event + "]";
        };
    }

    private Optional<Formula> closedForm(Formula part) {
        if (sizes.components().size() > MOST_COMPONENTS
                && !sizes.continuousParts().isEmpty()) {
            return Optional.empty();
        }
        if (part instanceof Formula.Name name && name.name().matches("m[123]")) {
            return moment(name.name().charAt(1) - '0');
        }
        boolean below = part.calls(Builtin.MOMENT_BELOW);
        if (!below && !part.calls(Builtin.MOMENT_ABOVE) && !part.calls(Builtin.PDF)) {
            return Optional.empty();
        }

        int order = part.calls(Builtin.PDF)
                ? 0
                : ((Formula.Constant) part.operand(0)).value().intValue();
        if (order < 0
                && sizes.components().stream().anyMatch(each -> each.shift().signum() > 0)) {
            return Optional.empty();
        }
        if (!usesSize(part)) {
            return moment(order);
        }
        if (!isOnePiece()) {
            return Optional.empty();
        }
        Function<ShapeFormulas, Formula> partial = below ? ShapeFormulas::below : ShapeFormulas::above;
        return Optional.of(sum(order, part.calls(Builtin.PDF) ? ShapeFormulas::density : partial, part.lastOperand()));
    }

    /** The moment of many atoms is one fraction, unless that is too long to be of use. */
    private Optional<Formula> moment(int order) {
        return sizes.components().size() <= MOST_COMPONENTS
                ? Optional.of(sum(order, ShapeFormulas::moment, X))
                : Optional.of(new Law(sizes, 20).moment(order))
                        .filter(Real::isExact)
                        .map(exact -> Formula.of(exact.toFraction()));
    }

    private Formula sum(int order, Function<ShapeFormulas, Formula> which, Formula size) {
        Formula sum = Formula.of(0);
        for (Component part : sizes.components()) {
            Formula shift = Formula.of(part.shift());
            for (int k = part.shift().signum() == 0 ? order : 0; k <= order; k++) {
                BigFraction power = k == order ? BigFraction.ONE : part.shift().pow(order - k);
                Formula factor = Formula.of(power.multiply(CombinatoricsUtils.binomialCoefficient(order, k)));
                Formula ofShape = which.apply(ShapeFormulas.of(part.shape(), k, this::named))
                        .with("y", size.minus(shift));
                sum = sum.plus(named(part.weight()).times(factor).times(ofShape));
            }
        }
        Formula folded = Folding.fold(sum.rewrite(Specialisation::elementary));
        if (!folded.uses(size.toString())) {
            return asNumber(folded, order).orElseGet(() -> tidy(folded));
        }
        return tidy(folded);
    }

    /** The mean of a fitted law is rational although its parameters are not. */
    private Optional<Formula> asNumber(Formula formula, int order) {
        Map<String, Formula> values = new HashMap<>();
        parameterNames.forEach((value, name) -> values.put(name.toString(), value));
        Real value = Evaluator.plain(60).value(formula.with(values));
        BigFraction guess = Rationals.round(value.toDouble(), 12);
        return order <= 2 && value.minus(Real.of(guess, 60)).logMagnitude() < value.logMagnitude() - 45
                ? Optional.of(Formula.of(guess))
                : Optional.empty();
    }

    private Formula named(Parameter parameter) {
        Formula folded = Folding.fold(parameter.exact());
        if (folded instanceof Formula.Constant) {
            return folded;
        }
        return parameterNames.computeIfAbsent(folded, key -> Formula.name("p" + (parameterNames.size() + 1)));
    }

    /** An incomplete gamma function of a small whole order is elementary. */
    private static Formula elementary(Formula part) {
        if (!part.callsAny(Builtin.GAMMA_LOWER, Builtin.GAMMA_UPPER)) {
            return part;
        }
        int order = part.operand(0) instanceof Formula.Constant
                ? RationalForms.whole(part.operand(0)).orElse(0)
                : 0;
        return order >= 1 && order <= 8 ? ShapeFormulas.elementaryGamma(part, order) : part;
    }

    /** The shortest of the formula as it is, simplified whole, and simplified term by term. */
    private Formula tidy(Formula formula) {
        Formula folded = Folding.fold(formula);

        Formula inner = folded.mapOperands(operand -> folded.is(Operator.PLUS)
                        || folded instanceof Formula.Call
                        || operand.parts().anyMatch(part -> part.calls(Builtin.INTEGRAL))
                ? tidy(operand)
                : operand);
        if (!(inner instanceof Formula.Operation)
                || inner.isLargerThan(mostPartsToFactor)
                || Algebra.symbols(inner).distinct().count() > 5) {
            return inner;
        }
        try {
            Formula simplified = Algebra.simplify(inner);
            return simplified.toString().length() <= inner.toString().length() ? simplified : inner;
        } catch (Algebra.Failure tooLarge) {
            return inner;
        }
    }

    /**
     * The closed forms hold inside the support only, so an integral is cut to it. Beyond it every average vanishes, and
     * below it the integrand is constant: no job is that small.
     */
    private Formula overSupport(Formula integral) {
        if (!integral.calls(Builtin.INTEGRAL) || !isOnePiece()) {
            return integral;
        }
        Formula least = Formula.of(sizes.least());
        Formula before = integral.operand(0).rewrite(part -> {
            if (part.calls(Builtin.MOMENT_ABOVE)) {
                return part.operand(0).equals(Formula.of(0))
                        ? Formula.of(1)
                        : Builtin.MOMENT_ABOVE.of(part.operand(0), Formula.of(0));
            }
            if (part.calls(Builtin.BUSY_ROOT_UNDER)) {
                return part.operand(1);
            }
            return part.calls(Builtin.MOMENT_BELOW) || part.calls(Builtin.PDF) ? Formula.of(0) : part;
        });
        Formula end = !integral.operand(3).equals(Formula.name("inf"))
                ? integral.operand(3)
                : sizes.largest().map(Formula::of).orElse(integral.operand(3));
        return Folding.fold(
                least.times(before).plus(Builtin.INTEGRAL.of(integral.operand(0), integral.operand(1), least, end)));
    }

    /** A law with atoms or with several supports has no single closed form. */
    private boolean isOnePiece() {
        Component first = sizes.components().get(0);
        return sizes.components().stream()
                .allMatch(each -> !each.isAtom()
                        && each.least().equals(first.least())
                        && each.largest().equals(first.largest()));
    }
}
