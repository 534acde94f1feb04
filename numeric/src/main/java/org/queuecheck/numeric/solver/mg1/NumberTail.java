package org.queuecheck.numeric.solver.mg1;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy.Kind;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Feature;
import org.queuecheck.model.method.Technique;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.quadrature.GaussRule;
import org.queuecheck.numeric.solver.quadrature.Mesh;
import org.queuecheck.numeric.solver.quadrature.Resolution;

/**
 * P(N >= n) in M/G/1, from the chain of the numbers that departures leave behind. Let A jobs arrive in a service, and Q =
 * max(N - 1, 0) wait. Crossings of a level balance, so P(A = 0) P(Q >= n) = E[max(A - n, 0)] + the sum over 0 < k < n of
 * P(A > k) P(Q >= n - k). No term is negative, so a far tail keeps its digits.
 */
public final class NumberTail {
    /** Where exp(-mean) underflows, a Poisson count is all but surely above this. */
    private static final int LARGEST_COUNT = 300;

    // Of the mesh. The limit keeps the probability that is dropped, and so the error, within the range of a double.
    private static final double LEAST_DEPTH = 50;
    private static final double MOST_EXTRA_DEPTH = 480;

    private static final int MOST_HALVINGS = 6;

    private static final Coverage TAIL = Coverage.of(Metric.NUMBER_TAIL).allowing(Feature.SEVERAL_CLASSES);
    private static final Coverage SHORT_TAIL =
            TAIL.where("x is at most " + LARGEST_COUNT, question -> count(question) <= LARGEST_COUNT);

    public static final List<Technique<Function<Question, Answer>>> TECHNIQUES = List.of(
            new Technique<>(
                    "the chain at departures",
                    SHORT_TAIL.under(Kind.FCFS, Kind.LCFS, Kind.ROS),
                    question -> answer(question.queue(), count(question))),
            // The number present in a symmetric queue depends on the mean size alone (Kelly).
            new Technique<>("insensitivity", SHORT_TAIL.under(Kind.PS, Kind.PLCFS), NumberTail::asInMm1),
            new Technique<>(
                    "departures at one rate",
                    Coverage.of(Metric.NUMBER_TAIL)
                            .where("x is at most " + LARGEST_COUNT, question -> count(question) <= LARGEST_COUNT)
                            .under(Kind.ROS_PR, Kind.FB)
                            .where("the sizes are exponential or x is 1", RenewalArrivals::isExponential),
                    NumberTail::asInMm1),
            new Technique<>(
                    "the share of time busy",
                    TAIL.under(Precedence.POLICIES)
                            .under(Kind.MFD, Kind.ROS_PR, Kind.FSP, Kind.RANK)
                            .where("x is 1", question -> count(question) == 1),
                    NumberTail::asInMm1));

    private NumberTail() {}

    /** The cast saturates, so a huge x is merely too large. */
    private static int count(Question question) {
        return (int) Math.ceil(Rationals.toDouble(requireNonNull(question.x())));
    }

    private static Answer asInMm1(Question question) {
        return answer(Queue.mg1(Sizes.exponential(1), question.queue().load()), count(question));
    }

    private static Answer answer(Queue queue, int count) {
        // The tail is about rho^n or more where sizes are unbounded, and the mass that is dropped must stay below it.
        double depth = LEAST_DEPTH
                - 2 * FastMath.log(queue.idle())
                + Math.min(MOST_EXTRA_DEPTH, count * (1 - FastMath.log(queue.load())));
        Resolution resolution = Resolution.upToOrder(1, depth);
        Mesh mesh = Mesh.of(queue.sizes(), resolution);
        for (int halvings = 0; ; halvings++) {
            Workload fine = new Workload(queue, mesh, GaussRule.FINE);
            double value = value(fine, count);
            double gap = Math.abs(value - value(new Workload(queue, mesh, GaussRule.COARSE), count));
            double rounding = 2 * count * fine.rounding(resolution) * value;
            Mesh finer = gap <= rounding || halvings == MOST_HALVINGS ? mesh : mesh.halved(cell -> true);
            if (finer == mesh) {
                return new Answer.Bounded(value, gap + rounding + Exponents.exp(10 - depth));
            }
            mesh = finer;
        }
    }

    private static double value(Workload load, int count) {
        if (count == 1) {
            return load.rate * load.mean;
        }
        double[] above = new double[count];
        double[] excess = new double[count];
        double[] logSizes = load.grid.logSizes();
        for (int node = 0; node < logSizes.length; node++) {
            // Each figure is weighted by work and divided by the size, which keeps a heavy tail in range.
            double mean = Exponents.exp(Math.max(-600, Math.min(600, FastMath.log(load.rate) + logSizes[node])));
            if (load.work[node] > 0) {
                addPoisson(mean, load.rate * load.work[node], above, excess);
            }
        }
        double[] waiting = new double[count];
        for (int n = 1; n < count; n++) {
            double upwards = excess[n];
            for (int k = 1; k < n; k++) {
                upwards += above[k] * waiting[n - k];
            }
            waiting[n] = upwards / (1 - above[0]);
        }
        return waiting[count - 1];
    }

    /** Adds weight / mean times P(A > k) and times E[max(A - k, 0)], for a Poisson A. */
    private static void addPoisson(double mean, double weight, double[] above, double[] excess) {
        int top = above.length;
        double[] mass = new double[top + 1];
        mass[0] = Exponents.exp(-mean);
        for (int k = 1; k <= top; k++) {
            mass[k] = mass[k - 1] * mean / k;
        }
        // Both figures at k = top, from the side on which the sums are small.
        double tail = mean > top ? 1 : 0;
        double over = mean > top ? mean - top : 0;
        if (mean > top) {
            for (int k = 0; k <= top; k++) {
                tail -= mass[k];
                over += (top - k) * mass[k];
            }
        } else {
            double term = mass[top];
            for (int k = top + 1; term > 1e-20 * tail; k++) {
                term *= mean / k;
                tail += term;
                over += (k - top) * term;
            }
        }
        for (int k = top - 1; k >= 0; k--) {
            tail += mass[k + 1];
            over += tail;
            above[k] += weight * (tail / mean);
            excess[k] += weight * (over / mean);
        }
    }
}
