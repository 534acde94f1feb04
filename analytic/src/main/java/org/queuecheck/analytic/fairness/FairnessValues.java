package org.queuecheck.analytic.fairness;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.enclosure.Enclosures;
import org.queuecheck.analytic.enclosure.LawTable;
import org.queuecheck.analytic.evaluate.Certified;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.proof.FairnessCall;
import org.queuecheck.analytic.proof.FairnessForms;
import org.queuecheck.analytic.response.ResponseTimes;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.LawPieces;
import org.queuecheck.analytic.symbolic.NormalForm;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.Memo;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Feature;
import org.queuecheck.model.size.SizeLaw;

/**
 * The fairness metrics by the analytic method: a closed form if there is one, and otherwise enclosures of the derived
 * slowdown over every size. No bound rests on samples.
 */
public final class FairnessValues {
    /** Every policy with a derived slowdown. Under the priorities that depends on the class, so there must be only one. */
    public static final Coverage COVERAGE = Coverage.of(
                    Metric.MAX_SLOWDOWN,
                    Metric.WORST_SIZE,
                    Metric.FIRST_UNFAIR_SIZE,
                    Metric.UNFAIR_FRACTION,
                    Metric.CRITICAL_LOAD,
                    Metric.CRITICAL_LOAD_TAIL)
            .under(ResponseTimes.FORMULAS
                    .find(Metric.MEAN_SLOWDOWN, Policy.FCFS, Set.of())
                    .orElseThrow()
                    .coverage()
                    .policies())
            .allowing(Feature.SEVERAL_CLASSES)
            .where(
                    "the policy ignores classes or there is only one",
                    question -> !(Feature.SEVERAL_CLASSES.isIn(question)
                            && question.queue().policy().usesClasses()));

    /** In units of {@link Work}. */
    private static final long WORK = 20_000_000;

    private static final int DIGITS = 40;
    private static final Formula X = Formula.name("x");
    private static final Formula INFINITY = Formula.name("inf");
    private static final Memo<List<Object>, Real> KNOWN = new Memo<>(1000);

    private static final Memo<List<Object>, Summit> SUMMITS = new Memo<>(100);

    private final Policy policy;
    private final SizeLaw law;
    private final BigFraction load;
    private final LawClass laws;
    private final Scope scope;
    private final Work work = new Work(WORK);
    private final Enclosures enclosures;

    private FairnessValues(Policy policy, SizeLaw law, BigFraction load) {
        this.policy = policy;
        this.law = law;
        this.load = load;
        laws = LawClass.of(law);
        scope = new Scope(laws, new TreeMap<>(Map.of("rho", List.of(Box.Side.at(load)))));
        enclosures = new Enclosures(new LawTable(law, work), scope);
    }

    /** The value in a queue of one class. It is unknown where a sign cannot be settled within the limit on work. */
    public static Real of(Metric metric, Policy policy, SizeLaw law, BigFraction load) {
        BigFraction rho = metric.needsLoad() ? load : BigFraction.ONE_HALF;
        return KNOWN.get(
                List.of(metric, policy, law, rho),
                key -> Declined.orEmpty(() -> new FairnessValues(policy, law, rho).value(metric))
                        .orElse(Real.UNKNOWN));
    }

    /** Gives these metrics to a formula. */
    public static Evaluator.Extension extension(SizeLaw law) {
        return (call, evaluator) -> FairnessCall.of(call)
                .flatMap(fairness -> Optional.of(evaluator.value(call.operand(0)))
                        .filter(Real::isExact)
                        .map(load -> of(fairness.metric(), fairness.policy(), law, load.toFraction())))
                .orElse(Real.UNKNOWN);
    }

    private Real value(Metric metric) {
        Optional<Formula> closed = FairnessForms.of(metric, policy, laws);
        if (closed.isPresent()) {
            return exactly(closed.orElseThrow());
        }
        if (!metric.needsLoad()) {
            return criticalLoad(metric == Metric.CRITICAL_LOAD_TAIL);
        }
        if (metric == Metric.MAX_SLOWDOWN || metric == Metric.WORST_SIZE) {
            return summit(metric == Metric.WORST_SIZE);
        }
        Curve excess = curve(excess());
        Stream<SignChanges.Stretch> stretches =
                new SignChanges(excess, excess.slope(), law, Box.Side.at(load)).of(LawPieces.support(law));
        return metric == Metric.FIRST_UNFAIR_SIZE ? firstUnfair(stretches) : unfairFraction(stretches.toList());
    }

    /** A fitted law has the moments that it was fitted to, which settles a tie between them. */
    private Real exactly(Formula formula) {
        Formula known = laws.withInfinities(formula)
                .rewrite(part -> LawPieces.constant(part, law).orElse(part));
        return work.inBalls(DIGITS, budget -> new Certified(law, DIGITS, budget).value(known, Map.of("rho", load)));
    }

    private Formula derived(Metric metric) {
        return laws.withInfinities(ResponseTimes.formula(policy, metric, true));
    }

    private Formula excess() {
        return derived(Metric.MEAN_RESPONSE).minus(Formula.parse("x / (1 - rho)"));
    }

    private Curve curve(Formula formula) {
        return new Curve(formula, scope, enclosures, work);
    }

    private Formula limit(Formula formula) {
        return new NormalForm(laws, SignedVariables.signs(scope)).of(Builtin.LIMIT.of(formula, X, INFINITY));
    }

    private Real criticalLoad(boolean ofTail) {
        Optional<Curve> limit =
                law.largest().isPresent() ? Optional.empty() : Declined.orEmpty(() -> curve(limit(excess())));
        if (!ofTail || law.largest().isPresent()) {
            List<Box.Side> sizes = ofTail ? List.of(Box.Side.at(law.largest().orElseThrow())) : LawPieces.support(law);
            return new CriticalLoad(curve(excess()), sizes, limit, law, enclosures, work).value();
        }
        // Without preemption the excess falls without bound, and that of the slowdown tells the sign.
        Curve far = limit.orElseGet(() -> curve(limit(excess().over(X))));
        Declined.unless(!new RationalForms().of(far.formula()).isZero(), "the slowdown tends to the fair one");
        return new CriticalLoad(far, List.of(Box.Side.at(BigFraction.ONE)), Optional.empty(), law, enclosures, work)
                .value();
    }

    private Real summit(boolean place) {
        Box.Side least = new Box.Side(BigFraction.ZERO, new BigFraction(10).pow(-100));
        if (law.least().signum() == 0
                && curve(excess()).value(Box.Side.at(load), least, 0).sign() > 0) {
            // The smallest jobs wait too, so their slowdown has no bound.
            return place ? Real.ZERO : Real.INFINITY;
        }
        Formula slowdown = derived(Metric.MEAN_SLOWDOWN);
        Formula base = law.largest().isPresent() ? Formula.of(0) : limit(slowdown);
        Real limit = exactly(base);
        Summit summit =
                SUMMITS.get(List.of(policy, law, load), key -> Summit.of(curve(slowdown.minus(base)), law, load));
        if (!place) {
            return limit.plus(summit.height().toReal());
        }
        return summit.places().isEmpty() ? Real.INFINITY : within(Box.Side.hull(summit.places()));
    }

    private static Real within(Box.Side range) {
        Real radius = Real.of(range.end().subtract(range.from()).divide(2), DIGITS);
        return Real.of(LawPieces.inside(range), DIGITS)
                .widened(range.isPoint() ? Double.NEGATIVE_INFINITY : radius.logMagnitude());
    }

    private static Real firstUnfair(Stream<SignChanges.Stretch> stretches) {
        Iterator<SignChanges.Stretch> rest =
                stretches.dropWhile(stretch -> stretch.sign() < 0).iterator();
        if (!rest.hasNext()) {
            return Real.INFINITY;
        }
        SignChanges.Stretch stretch = rest.next();
        BigFraction fair = stretch.sizes().from();
        while (stretch.sign() == 0 && rest.hasNext()) {
            stretch = rest.next();
        }
        Declined.unless(stretch.sign() > 0, "a size cannot be told from a fair one");
        return within(new Box.Side(fair, stretch.sizes().from()));
    }

    private Real unfairFraction(List<SignChanges.Stretch> stretches) {
        if (stretches.stream().allMatch(stretch -> stretch.sign() > 0)) {
            return Real.ONE;
        }
        Real sum = Real.ZERO;
        for (SignChanges.Stretch stretch : stretches) {
            if (stretch.sign() >= 0) {
                Box.Side sizes = stretch.sizes();
                String share =
                        sizes.isPoint() ? "atom(a)" : sizes.to() == null ? "tail(a)" : "tail(a) - tail(b) - atom(b)";
                Formula end = sizes.to() == null ? INFINITY : Formula.of(sizes.end());
                Real mass = exactly(
                        Definitions.expand(Formula.parse(share)).with(Map.of("a", Formula.of(sizes.from()), "b", end)));
                Real half = mass.over(Real.of(2));
                sum = sum.plus(stretch.sign() > 0 ? mass : half.widened(half.logMagnitude()));
            }
        }
        return sum;
    }
}
