package org.queuecheck.verify.instance;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.real.Real;
import org.queuecheck.model.Memo;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.claim.Numbers;

/**
 * A kind of size law, with a time scale s and one knob v for its shape.
 *
 * @param pattern the law's text, with formulas in s and v between braces
 * @param plain the knob's simplest value
 * @param mild whether a short simulation gives good intervals at that value
 * @param traffic in place of all that, a law or classes that depend on the claim's parameters
 */
public record Template(
        String pattern, BigFraction plain, Numbers.Range knobs, boolean mild, Optional<Formula> traffic) {
    private static final Pattern HOLE = Pattern.compile("\\{([^}]*)}");

    private static final Memo<List<Object>, SizeLaw> LAWS = new Memo<>(5000);

    /** Simplest first: a counterexample is moved as far up this list as it will go. */
    public static final List<Template> ALL = List.of(
            fixed("exp(mean={s})", true),
            fixed("det(value={s})", true),
            fixed("uniform(min=0,max={2*s})", true),
            of("uniform(min={s},max={s+s*v})", "1", "0.01..100", true),
            of("erlang(k={v},mean={s})", "2", "2..50", true),
            of("hyperexp(mean={s},scv={v})", "2", "1.1..1000", true),
            of("discrete({s}:0.5,{s+s*v}:0.5)", "1", "0.01..1000", true),
            of("discrete({s}:0.9,{s*v}:0.1)", "10", "2..1000", true),
            of("pareto(alpha={2+v},min={s})", "0.5", "0.1..8", false),
            of("weibull(mean={s},scv={v})", "10", "0.1..100", false),
            of("lognormal(mean={s},scv={v})", "4", "0.05..100", false),
            of("gamma(mean={s},scv={v})", "2", "0.02..20", true),
            of("coxian(mean={s},scv={v})", "2", "0.5..100", true),
            of("shifted(exp(mean={s}),by={s*v})", "2", "0.01..100", true),
            of("bpareto(alpha=1.1,min={s},max={s*v})", "100", "2..1e6", false),
            of("bpareto(alpha=2.5,min={s},max={s*v})", "10", "2..1e6", true),
            of("pareto(alpha={1+v},min={s})", "0.5", "0.1..1", false),
            of("discrete({s}:0.999,{s*v}:0.001)", "100", "2..1e6", false),
            of("discrete({s}:0.1,{2*s}:0.3,{2*s+s*v}:0.6)", "1", "0.01..100", true),
            of("mix(0.8:exp(mean={s}),0.2:det(value={s*v}))", "2", "0.01..100", true),
            of("mix(0.9:uniform(min=0,max={s}),0.1:uniform(min={s*v},max={s*v+s}))", "5", "0.5..1000", true),
            of("mix(0.9:erlang(k=5,mean={s}),0.1:erlang(k=5,mean={s*v}))", "5", "2..1000", true));

    static Template of(SizeLaw law) {
        return fixed(law.toString(), true);
    }

    static Template of(Formula traffic) {
        Template plainest = ALL.get(0);
        return new Template(
                plainest.plainly().law().toString(), plainest.plain, plainest.knobs, true, Optional.of(traffic));
    }

    private static Template fixed(String pattern, boolean mild) {
        return of(pattern, "1", "1..1", mild);
    }

    private static Template of(String pattern, String plain, String knobs, boolean mild) {
        return new Template(
                pattern, Rationals.parse(plain), Numbers.parse(knobs).ranges().get(0), mild, Optional.empty());
    }

    boolean isScalable() {
        // A path to a log may hold braces too.
        return pattern.contains("{") && !readsALog();
    }

    private boolean readsALog() {
        return pattern.contains("empirical(");
    }

    public Recipe plainly() {
        return with(BigFraction.ONE, plain);
    }

    /** The knob's value at this share of the way through its range, on a logarithmic scale and to two digits. */
    public BigFraction knobAt(double share) {
        double low = Rationals.toDouble(knobs.low());
        return Rationals.round(low * StrictMath.pow(Rationals.toDouble(knobs.high()) / low, share), 2);
    }

    /** The law at the nearest values that the template allows. */
    public Recipe with(BigFraction scale, BigFraction knob) {
        if (!isScalable()) {
            return new Recipe(this, BigFraction.ONE, knobs.nearest(knob), listedLaw());
        }
        BigFraction v = pattern.contains("k={v}")
                ? new BigFraction(Math.round(Rationals.toDouble(knobs.nearest(knob))))
                : knobs.nearest(knob);
        return new Recipe(this, scale, v, LAWS.get(List.of(pattern, scale, v), key -> law(scale, v)));
    }

    /** A log may change between two readings, so its law is not kept here. */
    private SizeLaw listedLaw() {
        return readsALog() ? Sizes.parse(pattern) : LAWS.get(List.of(pattern), key -> Sizes.parse(pattern));
    }

    private SizeLaw law(BigFraction s, BigFraction v) {
        Evaluator values = Evaluator.plain(20).with("s", Real.of(s, 20)).with("v", Real.of(v, 20));
        return Sizes.parse(HOLE.matcher(pattern)
                .replaceAll(hole -> Rationals.format(
                        values.value(Formula.parse(hole.group(1))).toFraction())));
    }
}
