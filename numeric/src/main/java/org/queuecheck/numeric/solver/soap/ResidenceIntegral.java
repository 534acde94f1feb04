package org.queuecheck.numeric.solver.soap;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.queuecheck.numeric.solver.quadrature.AdaptiveIntegral;

/** Adds to a profile a service during which the rest changes, with nodes that are accurate over a range of loads. */
public final class ResidenceIntegral {
    private final SlowdownProfile profile;
    private final double meanSize;
    private final double[] idles;
    private final AdaptiveIntegral integral;

    /** The range is given by some values of 1 - rho, of which the last is the least. */
    public ResidenceIntegral(SlowdownProfile profile, double meanSize, double[] idles) {
        this.profile = profile;
        this.meanSize = meanSize;
        this.idles = idles;
        integral = new AdaptiveIntegral(new double[idles.length + 2]);
    }

    void addConstant(double rest, double length) {
        profile.addResidence(length / profile.size, rest);
        integral.add(Arrays.stream(integrands(rest)).map(term -> term * length).toArray());
    }

    public void add(DoubleUnaryOperator rest, double from, double to) {
        addInSteps(integral, position -> integrands(rest.applyAsDouble(position)), from, to, meanSize);
    }

    /** Halving alone would take hundreds of steps to get from a huge size down to the usual ones. */
    static void addInSteps(
            AdaptiveIntegral integral, DoubleFunction<double[]> function, double from, double to, double meanSize) {
        for (double low = from; low < to; ) {
            double high = Math.min(to, Math.max(low, meanSize) * Math.max(4, low / meanSize / 100));
            integral.add(function, low, high);
            low = high;
        }
    }

    /** Hands the nodes to the profile, and returns the relative error reached. */
    public double finish(double tolerance) {
        double reached = integral.refine(tolerance);
        integral.forEachNode((values, weight) -> profile.addResidence(weight / profile.size, values[0]));
        return reached;
    }

    /** The rest, and what the residence integrates at each load of interest. */
    private double[] integrands(double rest) {
        double[] terms = new double[idles.length + 2];
        terms[0] = rest;
        for (int i = 0; i < idles.length; i++) {
            terms[i + 1] = rest / (idles[i] + rest);
        }
        terms[idles.length + 1] = 1 / (idles[idles.length - 1] + rest);
        return terms;
    }
}
