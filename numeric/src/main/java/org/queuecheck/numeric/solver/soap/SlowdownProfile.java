package org.queuecheck.numeric.solver.soap;

import java.util.ArrayList;
import java.util.List;

/**
 * The mean slowdown of one size as a function of the load: a sum of waits and of residence terms. A <em>rest</em> is
 * the share of the load that does not delay the job, so the time left to it is (1 - rho) + rho * rest.
 */
public class SlowdownProfile {
    /** The wait over x is rho * squares / 2, over the product of the two shares of time left. */
    private record Wait(double squares, double oldRest, double newRest) {}

    /** The job gets this share of its service while that rest applies. */
    private record Residence(double share, double rest) {}

    public final double size;
    private final List<Wait> waits = new ArrayList<>();
    private final List<Residence> residences = new ArrayList<>();

    /** Relative, in each of the terms. */
    public double error = 1e-13;

    public SlowdownProfile(double size) {
        this.size = size;
    }

    public void addWait(double squares, double oldRest, double newRest) {
        waits.add(new Wait(squares / size, oldRest, newRest));
    }

    public void addResidence(double share, double rest) {
        residences.add(new Residence(share, rest));
    }

    public double slowdown(double load, double idle) {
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
            sum += wait.squares / (2 * (idle + load * wait.oldRest) * (idle + load * wait.newRest));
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
