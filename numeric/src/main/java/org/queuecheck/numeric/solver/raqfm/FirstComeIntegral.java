package org.queuecheck.numeric.solver.raqfm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.queuecheck.numeric.solver.markov.Phases;
import org.queuecheck.numeric.solver.markov.Resolvent;

/**
 * FCFS at one server, with no cut. Every job present is some tagged job, so the time that a walk spends in a state is
 * the queue's own probability of it over the arrival rate, and E[D^2] is twice the sum of that time, the momentary
 * discrimination and the mean still to come. Writing each 1/N as an integral of x^(N-1) makes those sums geometric in R.
 *
 * <p>With P(z) = (I - zR)^-1, p the phases with two jobs present, U = (lambda (1-x) I - T)^-1, u = U 1, v = U t,
 * g = alpha v, m the mean service left in each phase, and H(x) the integral of xy p P(xy)^2 over y, a class that starts as beta has
 *
 * <pre>
 * E[D^2] / 2 = [H(1) m - int H(x) u dx, over its own phases] / (its rate)
 *            - [H(1) 1 beta m - int H(x) u dx - int int y p P(xy) (beta u + alpha u (P(xy) - I)) P(gy) v dx dy] / lambda
 * </pre>
 */
final class FirstComeIntegral {
    // Beyond these, x or 1 - x is within a few roundings of 0.
    private static final double HIGHEST_S = 3.7;
    private static final double LOWEST_S = -34;

    /** A point of (0, 1) with its distance from 1, and its weight. */
    private record Node(double at, double deficit, double weight) {}

    private final Phases phases;
    private final double[] twoPresent;
    private final List<Node> nodes = new ArrayList<>();

    /** The trapezoid rule with this step in s, for x = exp(-e^s). Its error falls as exp(-pi^2 / step). */
    FirstComeIntegral(Phases phases, double step) {
        this.phases = phases;
        Resolvent next = new Resolvent(phases, 1);
        twoPresent = Arrays.stream(next.rowTimes(next.rowTimes(phases.start)))
                .map(share -> share * phases.idle)
                .toArray();
        double longestQueue = 1
                + phases.arrivalRate * Arrays.stream(phases.meanRemaining).max().orElseThrow() / phases.idle;
        for (double s = HIGHEST_S; s > LOWEST_S - FastMath.log(longestQueue); s -= step) {
            double power = FastMath.exp(s);
            nodes.add(new Node(FastMath.exp(-power), -FastMath.expm1(-power), step * power * FastMath.exp(-power)));
        }
    }

    /** The row p P(xy), and that times P(xy) - I. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Rows(double[] once, double[] excess) {}

    private Rows rows(Node x, Node y) {
        double z = x.at * y.at;
        Resolvent resolvent = new Resolvent(phases, x.deficit + x.at * y.deficit);
        double[] once = plus(twoPresent, z, resolvent.rowTimes(twoPresent));
        return new Rows(once, plus(new double[phases.count], z, resolvent.rowTimes(once)));
    }

    private static double[] plus(double[] vector, double factor, double[] other) {
        double[] sum = new double[vector.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = vector[i] + factor * other[i];
        }
        return sum;
    }

    /** Adds one node's term to H(x). */
    private static double[] addTerm(double[] sum, Node x, Node y, Rows rows) {
        return plus(sum, y.weight * x.at * y.at, plus(rows.once(), 1, rows.excess()));
    }

    List<TwoMoments> solve() {
        Node one = new Node(1, 0, 0);
        double[] atOne = new double[phases.count];
        for (Node y : nodes) {
            atOne = addTerm(atOne, one, y, rows(one, y));
        }
        // By phase: the first bracket, and what beta multiplies in the second.
        double[] inService = new double[phases.count];
        double[] ofOwnSize = plus(new double[phases.count], Arrays.stream(atOne).sum(), phases.meanRemaining);
        double ofOthers = 0;
        for (Node x : nodes) {
            double[] u = phases.solveColumn(phases.arrivalRate * x.deficit, phases.ones());
            double[] v = phases.solveColumn(phases.arrivalRate * x.deficit, phases.ending);
            double meanU = Phases.dot(phases.start, u);
            double g = Phases.dot(phases.start, v);
            double[] h = new double[phases.count];
            for (Node y : nodes) {
                Rows rows = rows(x, y);
                h = addTerm(h, x, y, rows);
                Resolvent atGy = new Resolvent(phases, phases.arrivalRate * x.deficit * meanU + g * y.deficit);
                double[] column = plus(v, g * y.at, atGy.timesColumn(v));
                double weight = x.weight * y.weight * y.at;
                ofOwnSize = plus(ofOwnSize, -weight * Phases.dot(rows.once(), column), u);
                ofOthers += weight * meanU * Phases.dot(rows.excess(), column);
            }
            for (int i = 0; i < phases.count; i++) {
                inService[i] -= x.weight * h[i] * u[i];
            }
            ofOthers += x.weight * Phases.dot(h, u);
        }
        List<TwoMoments> classes = new ArrayList<>();
        for (int own = 0; own < phases.classes(); own++) {
            double mean = 0;
            double half = ofOthers;
            for (int i = 0; i < phases.count; i++) {
                double mine = phases.jobClass[i] == own ? 1 / phases.classShares[own] : 0;
                mean += (mine - 1) * atOne[i];
                half += mine * (atOne[i] * phases.meanRemaining[i] + inService[i])
                        - phases.start(own, i) * ofOwnSize[i];
            }
            classes.add(new TwoMoments(mean / phases.arrivalRate, 2 * half / phases.arrivalRate));
        }
        return classes;
    }
}
