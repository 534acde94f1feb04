package org.queuecheck.verify.check;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.verify.instance.Instance;

/** How long each instance of a claim is simulated. Lengths grow where a reading is open, within the limits on work. */
final class RunLengths {
    /** What may be spent on one reading, in {@link Costs#ofAJob plain jobs} at standard effort. */
    enum Need {
        /** An instance that can be done without. */
        OPTIONAL(2e6, 5e7),
        /** One whose loss narrows the range that is covered. */
        WANTED(3e7, 1e8),
        /** The first result for a law or a value. It has its own work, which a wider range for others cannot use up. */
        FIRST(3e7, 1.5e8),
        /** One without which the claim is undecided. */
        REQUIRED(3e8, 4.5e8);

        private final double jobs;

        /** For all such readings of a claim. Together they stay within the time of the emergency stop. */
        private final double inAll;

        Need(double jobs, double inAll) {
            this.jobs = jobs;
            this.inAll = inAll;
        }
    }

    /** Any reading may be made so many times as long. */
    private static final double ALWAYS = 4;

    private static final double FOR_A_GROSS_ERROR = 32;

    private final Effort effort;
    private final Map<Instance, Double> factors = new HashMap<>();
    private final Map<Instance, Double> costs = new HashMap<>();
    private final Map<Need, Double> spent = new EnumMap<>(Need.class);

    RunLengths(Effort effort) {
        this.effort = effort;
    }

    /** The plan for a route. A confirmation is longer than the first run, unless that was as long as any may be. */
    RunPlan plan(Instance instance, RunPlan first, Route route) {
        double factor = factors.getOrDefault(instance, 1.0);
        RunPlan plan = route.plan(first.withJobs((long) (factor * first.jobs())));
        double most = Math.max(
                Math.max(factor, ALWAYS),
                factor * effort.scaled(Need.REQUIRED.jobs) / costs.getOrDefault(instance, 1.0));
        return plan.withJobs((long) Math.min((double) plan.jobs(), most * first.jobs()));
    }

    /** Makes the instance's runs longer, if that may settle its reading and can be afforded. */
    boolean extend(Instance instance, Runs runs, Need need) {
        double factor = factors.getOrDefault(instance, 1.0);
        double affordable = Math.max(
                ALWAYS / factor,
                Math.min(effort.scaled(need.jobs), effort.scaled(need.inAll) - spent.getOrDefault(need, 0.0))
                        / runs.cost());
        // The least length settles a reading only with luck. Powers of 2 let claims share their runs.
        double step = Math.min(affordable, Math.scalb(1.0, Math.getExponent(3.9 * runs.longer())));
        if (runs.longer() > affordable) {
            // Agreement is out of reach, but sides that are far apart may still part.
            step = runs.hasOverlap() && need != Need.OPTIONAL
                    ? Math.min(affordable / 2, FOR_A_GROSS_ERROR / factor)
                    : 0;
        }
        if (runs.estimates() == 0 || step < 1.5) {
            return false;
        }
        factors.put(instance, factor * step);
        costs.put(instance, runs.cost() * step);
        spent.merge(need, runs.cost() * step, Double::sum);
        return true;
    }
}
