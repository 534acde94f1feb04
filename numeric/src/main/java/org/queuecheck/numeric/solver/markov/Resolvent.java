package org.queuecheck.numeric.solver.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The matrix K(z) = lambda (lambda (1 - z) I - T - lambda 1 alpha)^-1 of a queue with one server and no preemption.
 * R = K(0) takes the probabilities of each phase with n jobs present to those with n + 1, and (I - zR)^-1 = I + z K(z).
 * By the Sherman-Morrison formula it is applied in linear time, as a sum of positive terms.
 */
public final class Resolvent {
    private final Phases phases;
    private final double shift;
    private final double[] column;
    private final double[] row;
    private final double factor;

    /** For z = 1 - {@code deficit}. */
    public Resolvent(Phases phases, double deficit) {
        this.phases = phases;
        double rate = phases.arrivalRate;
        shift = rate * deficit;
        column = phases.solveColumn(shift, phases.ones());
        row = phases.solveRow(shift, phases.start);
        // 1 - lambda alpha U 1, by the resolvent identity.
        factor = rate / (phases.idle + rate * shift * Phases.dot(row, phases.meanRemaining));
    }

    public double[] timesColumn(double[] vector) {
        return corrected(phases.solveColumn(shift, vector), column, Phases.dot(row, vector));
    }

    public double[] rowTimes(double[] vector) {
        return corrected(phases.solveRow(shift, vector), row, Phases.dot(vector, column));
    }

    private double[] corrected(double[] plain, double[] direction, double amount) {
        for (int i = 0; i < plain.length; i++) {
            plain[i] = phases.arrivalRate * (plain[i] + factor * amount * direction[i]);
        }
        return plain;
    }

    /** The probabilities of each phase with 1, 2, ... jobs present, until what is left is negligible. */
    public static List<double[]> levels(Phases phases, double negligible, double mostLevels) {
        Resolvent step = new Resolvent(phases, 1);
        double[] beyond = new Resolvent(phases, 0).timesColumn(phases.ones());
        List<double[]> levels = new ArrayList<>();
        double[] level =
                Arrays.stream(phases.start).map(share -> share * phases.idle).toArray();
        for (double left = 1; left > negligible || levels.size() < 2; ) {
            level = step.rowTimes(level);
            levels.add(level);
            double decay = Phases.dot(level, beyond) / left;
            left *= decay;
            if (levels.size() % 4096 == 0) {
                double more = Math.log(negligible / left) / Math.log(Math.min(decay, 1 - 1e-16));
                TooLarge.unless(levels.size() + more, mostLevels, "queue lengths");
            }
        }
        return levels;
    }
}
