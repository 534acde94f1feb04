package org.queuecheck.analytic.fairness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.enclosure.Enclosures;
import org.queuecheck.analytic.enclosure.Interval;
import org.queuecheck.analytic.enclosure.RatioBounds;
import org.queuecheck.analytic.enclosure.SizeForms;
import org.queuecheck.analytic.symbolic.Derivatives;
import org.queuecheck.analytic.symbolic.Integrand;
import org.queuecheck.analytic.symbolic.NormalForm;
import org.queuecheck.analytic.symbolic.Ratio;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/** A formula in the size and the load under one law, with bounds on its value and its sign over ranges of both. */
final class Curve {
    /** A range this narrow, as a share of its sizes, is worth a precise integral. */
    private static final double NARROW = 1e-4;

    private final Formula normal;
    private final Scope scope;
    private final SizeLaw law;
    private final Enclosures enclosures;
    private final Work work;
    private final SizeForms<RatioBounds> values;
    private final SizeForms<RatioBounds> signs;
    private final List<SignedVariables.Variable> variables;
    private final boolean hasIntegral;

    Curve(Formula formula, Scope scope, Enclosures enclosures, Work work) {
        this.scope = scope;
        law = scope.laws().law().orElseThrow();
        this.enclosures = enclosures;
        this.work = work;
        normal = new NormalForm(scope.laws(), SignedVariables.signs(scope)).of(formula);
        SignedVariables chart = SignedVariables.forBoxes(scope);
        SizeForms<Ratio> ratios = SizeForms.of(normal, scope).map(chart::of);
        values = ratios.map(RatioBounds::new);
        signs = ratios.map(ratio -> new RatioBounds(chart.hypothesis(ratio, Hypothesis.Relation.POSITIVE)));
        variables = chart.variables();
        hasIntegral = normal.parts().anyMatch(part -> part.calls(Builtin.INTEGRAL));
    }

    Formula formula() {
        return normal;
    }

    /** Its derivative by the size, between the law's atoms and ends. */
    Curve slope() {
        Formula x = Formula.name("x");
        Formula slope = Integrand.replaced(Derivatives.of(normal, x), Builtin.ATOM.of(x), Formula.of(0));
        return new Curve(slope, scope, enclosures, work);
    }

    /** The width of a range as a share of its start. */
    static double share(Box.Side sizes) {
        BigFraction end = sizes.to();
        return end == null || sizes.from().signum() == 0
                ? Double.POSITIVE_INFINITY
                : Rationals.toDouble(end.subtract(sizes.from()).divide(sizes.from()));
    }

    Interval value(Box.Side loads, Box.Side sizes, int level) {
        return bounds(values, loads, sizes, level).reduce(Interval.ALL, Interval::meet);
    }

    /** The sign throughout the box, or 0 if it does not show. */
    int sign(Box.Side loads, Box.Side sizes) {
        List<Integer> levels =
                hasIntegral && isWorthPrecision(sizes) ? List.of(0, 2, Enclosures.PRECISE) : List.of(0, 2);
        for (int level : hasIntegral ? levels : List.of(0)) {
            Optional<Interval> signed = bounds(signs, loads, sizes, level)
                    .filter(each -> each.sign() != 0)
                    .findFirst();
            if (signed.isPresent()) {
                return signed.orElseThrow().sign();
            }
        }
        return 0;
    }

    /** Far enough out, the sizes hardly differ either. */
    private boolean isWorthPrecision(Box.Side sizes) {
        return share(sizes) < NARROW || enclosures.tailShare(sizes.from()) < NARROW;
    }

    private Stream<Interval> bounds(SizeForms<RatioBounds> forms, Box.Side loads, Box.Side sizes, int level) {
        Map<String, Box.Side> box = Map.of("rho", loads, "x", sizes);
        Map<Integer, Interval> known = new HashMap<>();
        return forms.suited(box, law).stream().map(form -> {
            work.spend(20 + form.size() / 4);
            return form.at(index -> known.computeIfAbsent(
                    index, key -> enclosures.of(variables.get(key).meaning(), box, level)));
        });
    }
}
