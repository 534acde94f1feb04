package org.queuecheck.analytic.proof;

import java.util.List;
import java.util.SplittableRandom;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.enclosure.Interval;
import org.queuecheck.analytic.enclosure.RatioBounds;
import org.queuecheck.analytic.symbolic.Work;

/** Looks for numbers that meet all the hypotheses of a problem. If some do, no search for a certificate can succeed. */
final class Samples {
    private static final int POINTS = 400;

    private Samples() {}

    static boolean satisfy(Problem problem, int variables, Work work) {
        List<RatioBounds> hypotheses =
                problem.hypotheses().stream().map(RatioBounds::new).toList();
        SplittableRandom random = new SplittableRandom(1);
        double[] best = new double[variables];
        int mostMet = -1;
        for (int point = 0; point < POINTS; point++) {
            // Each point moves some coordinates of the best so far, by up to three decades.
            double spread = StrictMath.pow(100, -random.nextDouble()) * 7;
            double[] values = new double[variables];
            for (int i = 0; i < variables; i++) {
                values[i] = point % 50 == 0
                        ? StrictMath.exp(random.nextDouble(-3, 3))
                        : random.nextBoolean() ? best[i] : best[i] * StrictMath.exp(random.nextDouble(-spread, spread));
                values[i] *= problem.signed().contains(i) && random.nextInt(6) == 0 ? -1 : 1;
            }
            work.spend(1 + hypotheses.stream().mapToInt(RatioBounds::size).sum() / 15);
            int met = (int) hypotheses.stream()
                    .filter(hypothesis -> hypothesis
                                    .at(i -> new Interval(values[i], values[i]))
                                    .sign()
                            > 0)
                    .count();
            if (met == hypotheses.size()) {
                return true;
            }
            if (met >= mostMet || point % 50 == 0) {
                best = values;
                mostMet = met;
            }
        }
        return false;
    }
}
