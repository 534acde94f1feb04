package org.queuecheck.verify.check;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.simulation.Simulator;
import org.queuecheck.verify.check.Reading.Status;
import org.queuecheck.verify.claim.Statement;

/** The simulations behind one reading: what they cost, and how much longer they would have to be to settle it. */
final class Runs {
    private static final int MOST_SIMULATIONS = 16;

    /** The radius of an interval at the confidence of a refutation, in standard errors. */
    private static final double RADIUS = 4.4;

    private final double resolution;
    private final Set<Object> started = new HashSet<>();
    private int estimates;
    private double cost;
    private double toBeTrusted;
    private double toBeResolved = Double.POSITIVE_INFINITY;

    Runs(double resolution) {
        this.resolution = resolution;
    }

    /** How many simulated values have been asked for. */
    int estimates() {
        return estimates;
    }

    /** Of all the runs asked for, in {@link Costs#ofAJob plain jobs}. */
    double cost() {
        return cost;
    }

    /** Whether some sides overlap too widely. */
    boolean hasOverlap() {
        return Double.isFinite(toBeResolved);
    }

    /** The least factor on the length that may settle the reading; infinite if none will. */
    double longer() {
        return toBeTrusted > 0 ? Math.min(toBeTrusted, toBeResolved) : toBeResolved;
    }

    /** The answer of a run of so many jobs for each of the questions. */
    Answer answer(Object key, List<Question> questions, long jobs, Supplier<Answer> run) {
        estimates++;
        if (started.size() >= MOST_SIMULATIONS && !started.contains(key)) {
            return new Answer.Unavailable(
                    "the statement needs more than " + MOST_SIMULATIONS + " simulations for each instance");
        }
        cost += started.add(key)
                ? jobs * questions.stream().mapToDouble(Costs::ofAJob).sum()
                : 0;
        double fewest =
                questions.stream().mapToDouble(Simulator::fewestJobs).max().orElseThrow();
        if (jobs < fewest) {
            toBeTrusted = Math.max(toBeTrusted, fewest / jobs);
            return new Answer.Unavailable(
                    Double.isInfinite(fewest)
                            ? "no run sees enough of the rare sizes that matter; choose a lighter tail"
                            : "a run needs at least " + Rationals.format(Rationals.round(fewest, 1))
                                    + " jobs to be trusted; narrow the range, or try a higher --effort");
        }
        Answer answer = run.get();
        if (fault(answer).contains(Simulator.MORE_JOBS)) {
            toBeTrusted = Math.max(toBeTrusted, 1.5);
        }
        return answer;
    }

    /**
     * Judges simulated sides that overlap.
     *
     * @param slack the room by which the comparison is met, as a share of the sides
     * @param radius that of its interval
     * @param mostSlack the room that an equation has if it is exact
     */
    Reading overlap(Statement.Comparison comparison, double slack, double radius, double mostSlack, Reading tied) {
        double error = radius / RADIUS;
        if (comparison.isStrict()) {
            if (radius > resolution / 10) {
                askForRadius(Math.abs(slack) + error, radius);
            }
            return tied;
        }
        // Half the radius is a one-sided bound at about 99%.
        double worst = radius / 2 - slack;
        if (worst <= resolution) {
            return new Reading(tied.status(), tied.margin(), Math.max(worst, 0), tied.detail(), tied.sides());
        }
        // A slack within two standard errors of 0 may be noise, so the plan is for the best that the truth may be.
        boolean clear = Math.abs(slack) > 2 * error;
        double hoped = Math.min(clear ? slack : Math.max(slack, 0) + error / 2, mostSlack);
        askForRadius(Math.max(clear ? Math.abs(slack) : 0, 2 * (resolution + hoped)), radius);
        return Reading.without(
                Status.UNSURE,
                "simulation leaves a violation of " + percent(worst) + " possible, and the resolution is "
                        + percent(resolution)
                        + "; give the claim a coarser resolution, narrow the range, or try a higher --effort");
    }

    private void askForRadius(double wanted, double radius) {
        double factor = radius / wanted;
        toBeResolved = Math.min(toBeResolved, Math.max(1, factor * factor));
    }

    private static String percent(double share) {
        return Rationals.format(Rationals.round(100 * share, 2)) + "%";
    }

    /** Why an answer has no interval that can be trusted; empty if it has one. */
    static String fault(Answer answer) {
        if (answer instanceof Answer.Estimate estimate) {
            return Objects.toString(estimate.caution(), "");
        }
        return answer instanceof Answer.Sample sample
                ? sample.reason()
                : answer instanceof Answer.Unavailable none ? none.reason() : "";
    }
}
