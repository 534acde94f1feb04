package org.queuecheck.numeric.solver.fairness;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Atoms;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.mg1.Precedence;
import org.queuecheck.numeric.solver.soap.SlowdownProfile;

/**
 * The profiles of all the sizes of a law that has only atoms, from running sums. Following each job's rank, as {@link Soap}
 * does, would cost a pass over the law for every size.
 */
final class AtomProfiles {
    private final Atoms atoms;
    private final int count;

    /** Each size less the one before it. */
    private final double[] gaps;

    /** Shares of the load, and E[X^2] / E[X], over the atoms before an index and over those from it on. */
    private final double[] workBefore;

    private final double[] workFrom;
    private final double[] squaresBefore;
    private final double[] squaresFrom;

    /** P(X >= size) / E[X], and E[(X - size)+] / E[X]. */
    private final double[] tail;

    private final double[] excess;

    /** SRPT's residence integral up to each size, at the load last asked about. */
    private double[] integral = new double[0];

    private double integralLoad = Double.NaN;
    private double integralIdle = Double.NaN;

    private AtomProfiles(Atoms atoms, double mean) {
        this.atoms = atoms;
        count = atoms.count();
        List<BigFraction> sizes = atoms.sizes();
        gaps = new double[count];
        // A difference of doubles is good enough unless the two are close.
        Arrays.setAll(
                gaps,
                i -> i == 0
                        ? atoms.value(0)
                        : atoms.value(i) > (1 + 1e-5) * atoms.value(i - 1)
                                ? atoms.value(i) - atoms.value(i - 1)
                                : Rationals.toDouble(sizes.get(i).subtract(sizes.get(i - 1))));
        double[] weights = atoms.probabilities().stream()
                .mapToDouble(weight -> Rationals.toDouble(weight) / mean)
                .toArray();
        workBefore = before(i -> weights[i] * atoms.value(i));
        workFrom = from(i -> weights[i] * atoms.value(i));
        squaresBefore = before(i -> weights[i] * atoms.value(i) * atoms.value(i));
        squaresFrom = from(i -> weights[i] * atoms.value(i) * atoms.value(i));
        tail = from(i -> weights[i]);
        excess = from(i -> i + 1 < count ? gaps[i + 1] * tail[i + 1] : 0);
    }

    static boolean covers(Queue queue) {
        return queue.sizes().continuousParts().isEmpty()
                && switch (Precedence.of(queue.policy())) {
                    case BLIND, SYMMETRIC, SMALLER, LARGER, YOUNGER, LESS_REMAINING, MORE_REMAINING -> true;
                    case HIGHER_CLASS -> queue.classSizes().size() == 1;
                    case LOWER_RANK, UNSOLVED -> false;
                };
    }

    /** In order of size. */
    static List<SlowdownProfile> of(Queue queue, double mean) {
        AtomProfiles sums = new AtomProfiles(queue.sizes().atoms(), mean);
        return IntStream.range(0, sums.count)
                .mapToObj(i -> sums.profile(queue.policy(), i))
                .toList();
    }

    private SlowdownProfile profile(Policy policy, int i) {
        double size = atoms.value(i);
        double capped = squaresBefore[i] + size * size * tail[i];
        double all = squaresFrom[0];
        boolean preemptive = policy.isPreemptive();
        Precedence precedence = Precedence.of(policy);
        SlowdownProfile profile =
                precedence == Precedence.LESS_REMAINING ? new ShortestRemaining(i) : new SlowdownProfile(size);
        double restInService = switch (precedence) {
            case BLIND, HIGHER_CLASS -> {
                profile.addWait(all, 0, 1);
                yield 1;
            }
            case SYMMETRIC -> 0;
            case SMALLER -> {
                profile.addWait(preemptive ? squaresBefore[i + 1] : all, workFrom[i + 1], workFrom[i]);
                yield preemptive ? workFrom[i] : 1;
            }
            case LARGER -> {
                profile.addWait(preemptive ? squaresFrom[i] : all, workBefore[i], workBefore[i + 1]);
                yield preemptive ? workBefore[i + 1] : 1;
            }
            case YOUNGER -> {
                profile.addWait(capped, excess[i], excess[i]);
                yield excess[i];
            }
            case LESS_REMAINING -> {
                profile.addWait(capped, workFrom[i + 1], workFrom[i]);
                yield 0;
            }
            case MORE_REMAINING -> {
                profile.addWait(all, 0, 0);
                yield 0;
            }
            case LOWER_RANK, UNSOLVED -> throw new IllegalArgumentException(policy + " has no running sums");
        };
        profile.addResidence(1, restInService);
        // The gaps' error, and the worst case of four sums of positive terms.
        profile.error = 5e-11 + 2 * count * Math.ulp(1.0);
        return profile;
    }

    /** While between two sizes remain, a job is delayed only by the smaller and those below it. */
    private final class ShortestRemaining extends SlowdownProfile {
        private final int index;

        ShortestRemaining(int index) {
            super(atoms.value(index));
            this.index = index;
        }

        @Override
        public double saved(double load, double idle) {
            if (load != integralLoad || idle != integralIdle) {
                integral = before(i -> gaps[i] * workFrom[i] / (idle + load * workFrom[i]));
                integralLoad = load;
                integralIdle = idle;
            }
            return integral[index + 1] / size / idle;
        }

        @Override
        public double slowdown(double load, double idle) {
            return 1 / idle + load * (lost(load, idle) - saved(load, idle));
        }
    }

    private double[] before(IntToDoubleFunction term) {
        double[] sums = new double[count + 1];
        for (int i = 0; i < count; i++) {
            sums[i + 1] = sums[i] + term.applyAsDouble(i);
        }
        return sums;
    }

    private double[] from(IntToDoubleFunction term) {
        double[] sums = new double[count + 1];
        for (int i = count - 1; i >= 0; i--) {
            sums[i] = sums[i + 1] + term.applyAsDouble(i);
        }
        return sums;
    }
}
