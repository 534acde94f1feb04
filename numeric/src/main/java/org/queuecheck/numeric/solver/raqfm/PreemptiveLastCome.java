package org.queuecheck.numeric.solver.raqfm;

import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.mg1.Workload;
import org.queuecheck.numeric.solver.quadrature.GaussRule;
import org.queuecheck.numeric.solver.quadrature.Mesh;
import org.queuecheck.numeric.solver.quadrature.Resolution;

/**
 * RAQFM under preemptive LCFS with any size law, by the recursion of Brosh, Levy and Avi-Itzhak. Let w(k) and w2(k) be
 * the moments of the warranted service of a job that finds k others, and f = 1 / (k + 1) + lambda w(k + 1). Then
 * w(k) = E[X] f and w2(k) = E[X^2] f^2 + rho w2(k + 1). It is run downwards in k, since upwards it is unstable.
 */
final class PreemptiveLastCome {
    private static final double MOST_TERMS = 1e8;

    /** The logarithm of the probability that is left out. */
    private static final double DEPTH = -60;

    private PreemptiveLastCome() {}

    /** For all arrivals, or for those that find so many jobs. */
    static Answer answer(Question question, @Nullable Integer found) {
        Resolution resolution = Resolution.upToOrder(2, Workload.depth(question.queue()));
        Mesh mesh = Mesh.of(question.queue().sizes(), resolution);
        Workload fine = new Workload(question.queue(), mesh, GaussRule.FINE);
        Workload coarse = new Workload(question.queue(), mesh, GaussRule.COARSE);
        int order = question.queue().sizes().hasMoment(2) ? 2 : 1;
        double rounding = fine.rounding(resolution) + Math.abs(coarse.moment(order) / fine.moment(order) - 1);
        return recurse(question, fine, found, rounding);
    }

    private static Answer recurse(Question question, Workload load, @Nullable Integer found, double rounding) {
        double rho = load.rate * load.mean;
        double logRho = rho < 0.5 ? FastMath.log(rho) : FastMath.log1p(-load.idle);
        double terms = 3 + DEPTH / logRho;
        if (terms > MOST_TERMS) {
            return new Answer.Unavailable("the load is too near 1 for the recursion");
        }
        long lowest = found == null ? 0 : found;
        double f = 0;
        double square = 0;
        // The means of 1 - f, of its square, and of w2(k + 1) / E[X^2], by Horner's rule in rho.
        double gain = 0;
        double gainSquared = 0;
        double interruptions = 0;
        double hornerFactor = found == null ? rho : 0;
        for (long k = lowest + (long) terms; k >= lowest; k--) {
            double own = (double) k / (double) (k + 1) - rho * f;
            gain = hornerFactor * gain + own;
            gainSquared = hornerFactor * gainSquared + own * own;
            interruptions = hornerFactor * interruptions + square;
            f = 1 / (double) (k + 1) + rho * f;
            square = f * f + rho * square;
        }
        double share = found == null ? load.idle : 1;
        double size = ownMoment(question, load, 1);
        double error = (rounding + 20 * Math.ulp(1.0)) / load.idle;
        double unfairness = load.queue.sizes().hasMoment(2)
                ? share
                        * (ownMoment(question, load, 2) * gainSquared
                                + load.rate * size * load.moment(2) * interruptions)
                : Double.POSITIVE_INFINITY;
        double errorOfMean = error * size * (Math.sqrt(share * gainSquared) + (lowest == 0 ? rho : 1));
        return new TwoMoments(size * share * gain, unfairness)
                .answer(question, new TwoMoments(errorOfMean, 2 * error * unfairness));
    }

    /** A moment of the size of the jobs asked about. */
    private static double ownMoment(Question question, Workload load, int order) {
        Integer own = question.jobClass();
        if (question.x() != null) {
            return Math.pow(Rationals.toDouble(question.x()), order);
        }
        return own == null
                ? load.moment(order)
                : load.moment(order, each -> each == own - 1)
                        / Rationals.toDouble(load.queue.classShares().get(own - 1));
    }
}
