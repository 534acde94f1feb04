package org.queuecheck.verify.check;

import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;

/** A compass search over instances: take the best neighbour while there is a better one, else shorten the step. */
final class CompassSearch {
    private static final double FIRST_STEP = 1;
    private static final double LAST_STEP = 1e-4;

    private CompassSearch() {}

    /** Lowers the score until it is negative, the steps are used up, or {@code goOn} says to stop. */
    static void minimise(
            Space space,
            Instance start,
            Set<Claim.Variable> variables,
            ToDoubleFunction<Instance> score,
            int steps,
            BooleanSupplier goOn) {
        Instance best = start;
        double lowest = score.applyAsDouble(start);
        int left = steps;
        for (double step = FIRST_STEP; step >= LAST_STEP && lowest >= 0 && left > 0; ) {
            Instance centre = best;
            for (Instance neighbour : space.neighbours(centre, variables, step)) {
                if (!goOn.getAsBoolean()) {
                    return;
                }
                left--;
                double value = score.applyAsDouble(neighbour);
                // A change within rounding is no progress.
                if (value < lowest - 1e-9 * Math.abs(lowest)) {
                    best = neighbour;
                    lowest = value;
                }
            }
            step = best.equals(centre) ? step / 4 : Math.min(1.5 * step, 4 * FIRST_STEP);
        }
    }
}
