package org.queuecheck.numeric.solver.soap;

import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.quadrature.AdaptiveIntegral;
import org.queuecheck.numeric.solver.quadrature.MomentTable;

/** The mean response time and slowdown under a policy that is written as a rank. */
public final class RankMeans {
    private static final double TOLERANCE = 1e-9;

    private final Queue queue;
    private final Soap soap;
    /** Relative, of the value last computed. */
    private double error;

    private RankMeans(Queue queue, boolean inverse) {
        this.queue = queue;
        soap = new Soap(queue, new MomentTable(queue.sizes(), inverse), queue.idle());
    }

    public static Answer answer(Question question) {
        boolean slowdown = question.metric() == Metric.MEAN_SLOWDOWN;
        Soap.requireFewAtoms(question.queue().sizes());
        RankMeans means = new RankMeans(question.queue(), slowdown);
        double value;
        if (question.x() != null) {
            double x = Rationals.toDouble(question.x());
            value = means.slowdown(x) * (slowdown ? 1 : x);
        } else {
            value = means.average(question, slowdown)
                    * (question.metric() == Metric.MEAN_NUMBER
                            ? question.queue().load() / means.soap.table.mean
                            : 1);
        }
        double ofIdle = question.queue().statedLoad().isPresent()
                ? 0
                : 1e-14 / question.queue().idle();
        return Double.isInfinite(value)
                ? Answer.Bounded.INFINITE
                : new Answer.Bounded(value, (3 * means.error + ofIdle) * value);
    }

    private double slowdown(double size) {
        SlowdownProfile profile = soap.profile(size);
        double slowdown = profile.slowdown(queue.load(), queue.idle());
        double excess = queue.load() * profile.lost(queue.load(), queue.idle());
        double residence = Math.min(slowdown - excess, queue.load() * profile.saved(queue.load(), queue.idle()));
        // The profile's error is relative to what is lost and saved, and not to the fair slowdown.
        error = Double.isFinite(slowdown) ? 1e-12 + profile.error * (excess + Math.max(0, residence)) / slowdown : 0;
        return slowdown;
    }

    private double average(Question question, boolean slowdown) {
        Integer jobClass = question.jobClass();
        MomentTable own = jobClass == null
                ? soap.table
                : new MomentTable(queue.classSizes().get(jobClass - 1), false);
        double share = 1e-12 * queue.idle() * queue.idle();
        double reach = Math.min(own.reach(1, share), soap.resolved());
        if (reach > 1e149) {
            throw new Rank.Intractable("the tail is too heavy for the solver of rank policies");
        }
        // If the very smallest jobs wait, their slowdown is that wait over their size.
        boolean waits =
                slowdown && own.law.least().signum() == 0 && slowdown(1 / MomentTable.FARTHEST) > 1e20 / queue.idle();
        if (waits && !own.law.hasMoment(-1)) {
            return Double.POSITIVE_INFINITY;
        }
        // The second integral is that of the error, so that a rare size's error counts for as little as the size does.
        AdaptiveIntegral integral = new AdaptiveIntegral(0, Double.POSITIVE_INFINITY);
        own.average(
                integral,
                size -> {
                    double value = slowdown(size) * (slowdown && !waits ? 1 : size);
                    return new double[] {value, error * value};
                },
                waits ? -1 : 0,
                soap.marks(),
                reach,
                0,
                share);
        if (!Double.isFinite(integral.totals()[0])) {
            return Double.POSITIVE_INFINITY;
        }
        double reached = integral.refine(TOLERANCE);
        double beyond =
                reach < soap.resolved() ? 0 : own.between(reach, Double.POSITIVE_INFINITY)[1] / own.mean / queue.idle();
        error = integral.totals()[1] / integral.totals()[0] + reached / 3 + beyond;
        return Double.isFinite(integral.totals()[0]) ? integral.totals()[0] : Double.POSITIVE_INFINITY;
    }
}
