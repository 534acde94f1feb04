package org.queuecheck.numeric.solver.soap;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Queue;
import org.queuecheck.model.rank.MonotonePiece;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.mg1.Precedence;
import org.queuecheck.numeric.solver.quadrature.AdaptiveIntegral;
import org.queuecheck.numeric.solver.quadrature.Chebyshev;
import org.queuecheck.numeric.solver.quadrature.MomentTable;

/**
 * The profile of any size, by the method of Scully, Harchol-Balter and Scheller-Wolf, "SOAP: One Clean Analysis of All
 * Age-Based Scheduling Policies". At each age a job is delayed by whatever ranks below the worst rank that it has yet to reach.
 */
public final class Soap {
    private static final int MOST_ATOMS = 300;

    public final MomentTable table;
    private final Queue queue;
    private final double[] idles;
    private final @Nullable Rank rank;
    private final @Nullable Interference others;
    private final List<MomentTable> classes;

    /** Profiles are accurate for loads between 1 minus the first of {@code idles} and 1 minus the last and least. */
    public Soap(Queue queue, MomentTable table, double... idles) {
        this.queue = queue;
        this.table = table;
        this.idles = idles;
        rank = rankOf(queue.policy());
        others = rank == null ? null : new Interference(rank, table, idles[idles.length - 1]);
        classes = !queue.policy().usesClasses()
                ? List.of()
                : queue.classSizes().stream()
                        .map(law -> new MomentTable(law, false))
                        .toList();
    }

    /** For a non-preemptive policy, the rank of a job that has not started. */
    private static @Nullable Rank rankOf(Policy policy) {
        return switch (Precedence.of(policy)) {
            case BLIND -> Rank.parse("0");
            case SMALLER -> Rank.parse("size");
            case LARGER -> Rank.parse("-size");
            case YOUNGER -> Rank.parse("age");
            case LESS_REMAINING -> Rank.parse("remaining");
            case MORE_REMAINING -> Rank.parse("-remaining");
            case LOWER_RANK -> policy.rank().orElseThrow();
            case SYMMETRIC, HIGHER_CLASS -> null;
            case UNSOLVED -> throw new IllegalArgumentException(policy + " has no rank");
        };
    }

    /** Refuses a law for which a profile of every atom would take minutes. */
    public static void requireFewAtoms(SizeLaw law) {
        if (law.atoms().count() > MOST_ATOMS) {
            throw new Rank.Intractable("the law has " + law.atoms().count()
                    + " distinct sizes, and the solver follows such a policy through at most " + MOST_ATOMS
                    + "; round the sizes");
        }
    }

    public Optional<Rank> rank() {
        return Optional.ofNullable(rank);
    }

    public double resolved() {
        return others == null ? Double.POSITIVE_INFINITY : others.resolved();
    }

    double[] marks() {
        return others == null ? new double[0] : others.marks();
    }

    public SlowdownProfile profile(double size) {
        if (size > resolved()) {
            throw new Rank.Intractable(
                    "the rank changes too little at such sizes to be told apart; write it so that it keeps changing");
        }
        SlowdownProfile profile = new SlowdownProfile(size);
        if (queue.policy().usesClasses()) {
            byClass(profile);
        } else if (others == null || rank == null) {
            profile.addResidence(1, 0);
        } else if (queue.policy().isPreemptive()) {
            follow(profile, others);
        } else {
            double level = rank.at(size, 0, size);
            profile.addWait(
                    table.secondMoment() / table.mean,
                    others.at(level, true)[0] / table.mean,
                    others.at(level, false)[0] / table.mean);
            profile.addResidence(1, 1);
            profile.error = others.error();
        }
        return profile;
    }

    /** Goes through the job's life backwards, since the worst rank to come can only grow that way. */
    private void follow(SlowdownProfile profile, Interference interference) {
        RankCurve life = interference.life(profile.size);
        int backwards = interference.countsDown() ? 1 : -1;
        DoubleFunction<double[]> terms = level -> terms(interference.at(level, false)[0] / table.mean);
        AdaptiveIntegral residence = new AdaptiveIntegral(new double[idles.length + 2]);
        double worst = Double.NEGATIVE_INFINITY;
        boolean attained = true;
        for (int i = 0; i < life.stretches().size(); i++) {
            MonotonePiece stretch =
                    life.stretches().get(backwards > 0 ? i : life.stretches().size() - 1 - i);
            double late = backwards > 0 ? stretch.from() : stretch.to();
            double early = backwards > 0 ? stretch.to() : stretch.from();
            double lateRank = backwards > 0 ? stretch.first() : stretch.last();
            double earlyRank = backwards > 0 ? stretch.last() : stretch.first();
            double highest = Math.max(lateRank, earlyRank);
            boolean rising = stretch.direction() == -backwards;
            if (highest >= worst - RankCurve.rounding(worst)) {
                // A job whose rank still rises as it ends never has that last rank.
                attained = !(i == 0
                        && rising
                        && (!stretch.stepped() || life.track().at(late + backwards * 1e-12 * profile.size) < lateRank));
            }
            double level = Math.max(worst, lateRank);
            double turn = rising || earlyRank <= level
                    ? early
                    : lateRank >= worst && !stretch.stepped()
                            ? late
                            : life.track().edge(late, early, value -> value <= level);
            if (turn != late) {
                double[] flat = terms.apply(level);
                profile.addResidence(Math.abs(turn - late) / profile.size, flat[0]);
                residence.add(Arrays.stream(flat)
                        .map(term -> term * Math.abs(turn - late))
                        .toArray());
            }
            if (turn != early) {
                double from = Math.nextAfter(turn, early);
                // Halving alone would take hundreds of steps to get from a huge size down to the usual ones.
                for (double low = Math.min(from, early), end = Math.max(from, early); low < end; ) {
                    double high = Math.min(end, Math.max(low, table.mean) * Math.max(4, low / table.mean / 100));
                    residence.add(v -> terms.apply(life.track().at(v)), low, high);
                    low = high;
                }
            }
            worst = Math.max(worst, highest);
        }
        double reached = residence.refine(interference.error() / 2);
        for (AdaptiveIntegral.Leaf leaf : residence.leaves()) {
            for (int i = 0; i < leaf.values.length; i++) {
                profile.addResidence((leaf.to - leaf.from) * Chebyshev.WEIGHTS[i] / profile.size, leaf.values[i][0]);
            }
        }
        double[] earlier = interference.at(worst, attained);
        profile.addWait(
                earlier[1] / table.mean, earlier[0] / table.mean, interference.at(worst, false)[0] / table.mean);
        // For a huge job, what is lost and saved is so small a share that the error of the averages over sizes shows.
        double blur = requireNonNull(rank).onlyVariable().isPresent()
                ? 0
                : 1e-12 / (profile.lost(0, 1) + profile.saved(0, 1));
        profile.error = interference.error() + reached + Math.min(2, blur) + interference.blur(profile.size);
    }

    /** The rest, and what the residence integrates at each load of interest. */
    private double[] terms(double rest) {
        double[] terms = new double[idles.length + 2];
        terms[0] = rest;
        for (int i = 0; i < idles.length; i++) {
            terms[i + 1] = rest / (idles[i] + rest);
        }
        terms[idles.length + 1] = 1 / (idles[idles.length - 1] + rest);
        return terms;
    }

    private void byClass(SlowdownProfile profile) {
        double[] weights = classes.size() == 1 ? new double[] {1} : classWeights(profile.size);
        double[] shares = queue.classShares().stream()
                .mapToDouble(share -> Rationals.toDouble(share) / table.mean)
                .toArray();
        boolean preemptive = queue.policy().isPreemptive();
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                IntToDoubleFunction restFrom = first -> IntStream.range(first, shares.length)
                        .mapToDouble(j -> shares[j] * classes.get(j).mean)
                        .sum();
                double squares = IntStream.range(0, preemptive ? k + 1 : shares.length)
                        .mapToDouble(j -> shares[j] * classes.get(j).secondMoment())
                        .sum();
                profile.addWait(weights[k] * squares, restFrom.applyAsDouble(k + 1), restFrom.applyAsDouble(k));
                profile.addResidence(weights[k], preemptive ? restFrom.applyAsDouble(k) : 1);
            }
        }
    }

    /** Where every density underflows, the classes are mixed as at the nearest size where one does not. */
    private double[] classWeights(double size) {
        double near = size;
        for (int i = 0; i < 5000; i++) {
            Optional<double[]> shares = queue.classSharesAt(Rationals.of(near));
            if (shares.isPresent()) {
                return shares.orElseThrow();
            }
            near = table.mean * Math.pow(near / table.mean, 0.9);
        }
        throw new Rank.Intractable(Answer.Unavailable.NO_CLASS_OF_THAT_SIZE.reason());
    }
}
