package org.queuecheck.numeric.solver.soap;

import java.util.ArrayList;
import java.util.List;
import org.queuecheck.numeric.solver.quadrature.Unresolvable;

/**
 * The mean slowdown of one size as a function of the load: a sum of waits and of residence terms. A <em>rest</em> is
 * the share of the load that does not delay the job, so the time left to it is (1 - rho) + rho * rest.
 */
public class SlowdownProfile {
    /** The relative error beyond which sizes or ranks are no longer told apart. */
    static final double MOST_ERROR = 1e-4;

    /** The wait over x is rho * squares / 2, over the product of the two shares of time left. */
    private record Wait(double squares, double earlierRest, double laterRest) {}

    /** The job gets this share of its service while that rest applies. */
    private record Residence(double share, double rest) {}

    public final double size;
    private final List<Wait> waits = new ArrayList<>();
    private final List<Residence> residences = new ArrayList<>();

    /** Relative, in each of the terms. */
    public double error;

    public SlowdownProfile(double size) {
        this.size = size;
    }

    public static void requireResolved(double error) {
        if (error > MOST_ERROR) {
            throw new Unresolvable("the sizes, or their ranks, lie too close together to be told apart in doubles");
        }
    }

    public void addWait(double squares, double earlierRest, double laterRest) {
        waits.add(new Wait(squares / size, earlierRest, laterRest));
    }

    public void addResidence(double share, double rest) {
        residences.add(new Residence(share, rest));
    }

    double slowdown(double load, double idle) {
        double sum = load * lost(load, idle);
        for (Residence term : residences) {
            sum += term.share / (idle + load * term.rest);
        }
        return sum;
    }

    /** The slowdown is 1 / (1 - rho) + rho (lost - saved). Both are sums of positive terms. */
    public double lost(double load, double idle) {
        double sum = 0;
        for (Wait wait : waits) {
            sum += wait.squares / (2 * (idle + load * wait.earlierRest) * (idle + load * wait.laterRest));
        }
        return sum;
    }

    public double saved(double load, double idle) {
        double sum = 0;
        for (Residence term : residences) {
            sum += term.share * term.rest / (idle + load * term.rest);
        }
        return sum / idle;
    }

    /** From -1 to 1, and positive if the size is treated unfairly. It keeps its digits far into the tail. */
    public double balance(double load, double idle) {
        double lost = lost(load, idle);
        double saved = saved(load, idle);
        return Double.isInfinite(lost) ? 1 : lost + saved == 0 ? 0 : (lost - saved) / (lost + saved);
    }
}
