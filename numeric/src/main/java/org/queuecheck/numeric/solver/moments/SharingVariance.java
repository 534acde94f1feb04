package org.queuecheck.numeric.solver.moments;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy.Kind;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Feature;
import org.queuecheck.model.method.Technique;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.mg1.Workload;
import org.queuecheck.numeric.solver.quadrature.AdaptiveIntegral;
import org.queuecheck.numeric.solver.quadrature.GaussRule;
import org.queuecheck.numeric.solver.quadrature.Mesh;
import org.queuecheck.numeric.solver.quadrature.MomentTable;
import org.queuecheck.numeric.solver.quadrature.Resolution;
import org.queuecheck.numeric.solver.quadrature.Unresolvable;

/**
 * Var[T] under PS, for any law. A job of size x has the mean x / (1 - rho) and the variance 2 V(x) / (1 - rho)^2, where V
 * is the {@link WaitIntegral}. That is finite whatever the moments of the size.
 */
public final class SharingVariance {
    public static final List<Technique<Function<Question, Answer>>> TECHNIQUES = List.of(new Technique<>(
            "the integral of the FCFS wait's tail",
            Coverage.of(Metric.VAR_RESPONSE)
                    .under(Kind.PS)
                    .allowing(Feature.SEVERAL_CLASSES, Feature.FOR_ONE_CLASS, Feature.FOR_ONE_SIZE),
            question -> new SharingVariance(question.queue()).answer(question)));

    private static final double TOLERANCE = 1e-8;

    /** The share of the answer that the smallest or the largest sizes may be off by. */
    private static final double NEGLIGIBLE = 1e-10;

    private static final int FEWEST_TERMS = 256;
    private static final int MOST_TERMS = 8192;

    /** A series is not doubled once it has taken this much work. */
    private static final double MOST_WORK = 1e7;

    private static final int MOST_ATOMS = 200_000;

    private record Series(double top, int terms) {}

    private final Queue queue;
    private final Workload load;

    /** Relative, of the load and of 1 less the load. */
    private final double rounding;

    private final Map<Series, WaitIntegral> known = new HashMap<>();

    private SharingVariance(Queue queue) {
        if (queue.sizes().atoms().count() > MOST_ATOMS) {
            throw new Unresolvable("the solver takes at most " + MOST_ATOMS
                    + " distinct sizes for the variance under ps; round the sizes");
        }
        this.queue = queue;
        Resolution resolution = Resolution.upToOrder(1, Workload.depth(queue));
        load = new Workload(queue, Mesh.of(queue.sizes(), resolution), GaussRule.FINE);
        rounding = load.rounding(resolution);
    }

    private Answer answer(Question question) {
        Answer.Bounded half;
        if (question.x() == null) {
            Integer jobClass = question.jobClass();
            SizeLaw own = jobClass == null ? queue.sizes() : queue.classSizes().get(jobClass - 1);
            if (!own.hasMoment(2)) {
                return Answer.Bounded.INFINITE;
            }
            half = overall(new MomentTable(own));
        } else {
            double x = Rationals.toDouble(question.x());
            half = integral(x, x, 0);
        }
        double factor = 2 / (load.idle * load.idle);
        return new Answer.Bounded(factor * half.value(), factor * (half.error() + 4 * rounding * half.value()));
    }

    /** E[V(X)] + Var[X] / 2. */
    private Answer.Bounded overall(MomentTable own) {
        double ofSizes = Math.max(0, own.secondMoment() - own.mean * own.mean) / 2;
        double floor = NEGLIGIBLE * (ofSizes + inOctave(own.mean, 0).value());
        // V(x) / x^2 is a mean of the tail over (0, x) and so falls, which bounds what lies beyond a size.
        double reach = own.mean;
        double beyond;
        do {
            reach *= 2;
            double squares = own.splitAbove(reach).upper().squares();
            beyond = squares == 0 ? 0 : squares * inOctave(reach, 0).value() / (reach * reach);
        } while (beyond > floor && reach < MomentTable.FARTHEST);
        AdaptiveIntegral integral = new AdaptiveIntegral(ofSizes, Double.POSITIVE_INFINITY);
        own.average(
                integral,
                size -> {
                    Answer.Bounded term = inOctave(size, floor);
                    return new double[] {term.value(), term.error()};
                },
                0,
                new double[0],
                reach,
                2,
                NEGLIGIBLE / 100);
        double reached = integral.refine(TOLERANCE);
        double value = integral.totals()[0] + ofSizes;
        return new Answer.Bounded(
                value,
                (reached + NEGLIGIBLE) * value + integral.totals()[1] + beyond + 4 * rounding * own.secondMoment());
    }

    /** Sizes between two powers of 2 share their series. */
    private Answer.Bounded inOctave(double x, double floor) {
        return integral(x, Math.scalb(2.0, Math.getExponent(Math.nextDown(x))), floor);
    }

    /** V(x), to the tolerance or within the floor. */
    private Answer.Bounded integral(double x, double top, double floor) {
        // P(W > u) lies between rho - lambda u and rho.
        double most = load.rate * load.mean * x * x / 2;
        double doubt = load.rate * x * x * x / 6;
        if (doubt <= Math.max(floor, NEGLIGIBLE * most)) {
            return new Answer.Bounded(most, doubt);
        }
        for (int terms = FEWEST_TERMS; ; terms *= 2) {
            WaitIntegral series =
                    known.computeIfAbsent(new Series(top, terms), key -> new WaitIntegral(queue, top, key.terms));
            Answer.Bounded sum = series.at(x);
            if (sum.error() <= TOLERANCE * sum.value() + floor || terms == MOST_TERMS || series.work > MOST_WORK) {
                return sum;
            }
        }
    }
}
