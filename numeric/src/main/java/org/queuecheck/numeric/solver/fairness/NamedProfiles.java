package org.queuecheck.numeric.solver.fairness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Atoms;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.mg1.Precedence;
import org.queuecheck.numeric.solver.mg1.Ties;
import org.queuecheck.numeric.solver.quadrature.Interpolant;
import org.queuecheck.numeric.solver.quadrature.MomentTable;
import org.queuecheck.numeric.solver.quadrature.MomentTable.Split;
import org.queuecheck.numeric.solver.quadrature.PartialMoments;
import org.queuecheck.numeric.solver.quadrature.Unresolvable;
import org.queuecheck.numeric.solver.soap.ResidenceIntegral;
import org.queuecheck.numeric.solver.soap.SlowdownProfile;

/** The profile of any size under a named policy, from its {@link Precedence} and the partial moments at that size. */
final class NamedProfiles {
    /** Of the polynomials that stand in for the work above a size, relative. */
    private static final double TOLERANCE = 2e-12;

    /** A size, with the moments on each side of a cut just below it and of one just above. */
    private record Place(double size, Split below, Split above) {}

    private final Queue queue;
    private final Precedence precedence;
    private final MomentTable table;
    private final Atoms atoms;
    private final double[] idles;
    private final double leastIdle;
    private final List<MomentTable> classes;
    private final double[] classShares;
    private final Interpolant workAtLeast;

    /** The relative errors of a sum over the atoms, at worst, and of a profile. */
    private final double rounding;

    private final double error;

    /** Profiles are accurate for loads between 1 minus the first of {@code idles} and 1 minus the last and least. */
    NamedProfiles(Queue queue, MomentTable table, double... idles) {
        this.queue = queue;
        this.table = table;
        this.idles = idles;
        atoms = table.law.atoms();
        precedence = Precedence.of(queue.policy());
        leastIdle = idles[idles.length - 1];
        classes = goesByClass(queue)
                ? queue.classSizes().stream().map(MomentTable::new).toList()
                : List.of(table);
        classShares = goesByClass(queue)
                ? queue.classShares().stream().mapToDouble(Rationals::toDouble).toArray()
                : new double[] {1};
        workAtLeast = new Interpolant(
                size -> new double[] {table.splitBelow(size).upper().work()}, TOLERANCE, 1e-6 * leastIdle * table.mean);
        rounding = (16 + 2 * atoms.count()) * Math.ulp(1.0);
        error = 4 * TOLERANCE
                + rounding
                + switch (precedence.ahead()) {
                    case SMALLER, LARGER -> table.orderingError(leastIdle);
                    case NONE, ALL, TIED, TRUNCATED, HIGHER_CLASS -> 0;
                };
        SlowdownProfile.requireResolved(error);
    }

    static boolean goesByClass(Queue queue) {
        return queue.policy().usesClasses() && queue.classSizes().size() > 1;
    }

    SlowdownProfile at(double size) {
        Split below = table.splitBelow(size);
        Place place = new Place(size, below, atoms.hasValue(size) ? table.splitAbove(size) : below);
        SlowdownProfile profile = filled(new SlowdownProfile(size), place);
        if (precedence.service() == Precedence.Service.PREEMPTED_BY_REMAINING) {
            ResidenceIntegral residence = new ResidenceIntegral(profile, table.mean, idles);
            residence.add(remaining -> workAtLeast.at(remaining)[0] / table.mean, 0, size);
            profile.error += residence.finish(error / 2);
        }
        return profile;
    }

    /** The profiles of a law of atoms alone, in order of size and in linear time. */
    List<SlowdownProfile> ofAtoms() {
        AtomResidences residences = new AtomResidences();
        boolean byRemaining = precedence.service() == Precedence.Service.PREEMPTED_BY_REMAINING;
        List<SlowdownProfile> profiles = new ArrayList<>();
        for (int i = 0; i < atoms.count(); i++) {
            Place place = new Place(atoms.value(i), table.splitAfterAtoms(i), table.splitAfterAtoms(i + 1));
            profiles.add(filled(byRemaining ? residences.profile(i) : new SlowdownProfile(place.size), place));
        }
        return profiles;
    }

    /** Adds all the terms but a residence that goes by the remaining size. */
    private SlowdownProfile filled(SlowdownProfile profile, Place place) {
        double[] weights = classes.size() == 1 ? classShares : classWeights(place.size);
        profile.error = error;
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                double later = rest(place, Ties.EXCLUDED, k);
                profile.addWait(weights[k] * squares(place, k) / table.mean, rest(place, Ties.INCLUDED, k), later);
                switch (precedence.service()) {
                    case UNINTERRUPTED -> profile.addResidence(weights[k], 1);
                    case PREEMPTED, INTERLEAVED -> profile.addResidence(weights[k], later);
                    case PREEMPTED_BY_REMAINING -> {}
                }
                if (precedence.ahead() == Precedence.Work.TRUNCATED) {
                    // This rest is a difference, and inherits the rounding of its larger term.
                    profile.error += rounding * place.above.upper().work() / table.mean / (leastIdle + later);
                }
            }
        }
        return profile;
    }

    /** The share of the load that is not ahead. */
    private double rest(Place place, Ties ties, int jobClass) {
        boolean withTies = ties == Ties.INCLUDED;
        PartialMoments larger = place.above.upper();
        return switch (precedence.ahead()) {
            case NONE -> 1;
            case ALL -> 0;
            case TIED -> withTies ? 0 : 1;
            case SMALLER -> (withTies ? place.above : place.below).upper().work() / table.mean;
            case LARGER -> (withTies ? place.below : place.above).lower().work() / table.mean;
            case TRUNCATED -> Math.max(0, larger.work() - place.size * larger.mass()) / table.mean;
            case HIGHER_CLASS ->
                overClasses(withTies ? jobClass + 1 : jobClass, classes.size(), each -> each.mean) / table.mean;
        };
    }

    /** The mean square of what a job brings of the work found, ties included. */
    private double squares(Place place, int jobClass) {
        double size = place.size;
        return switch (precedence.found()) {
            case NONE -> 0;
            case ALL, TIED -> table.secondMoment();
            case SMALLER -> place.above.lower().squares();
            case LARGER -> table.law.hasMoment(2) ? place.below.upper().squares() : Double.POSITIVE_INFINITY;
            case TRUNCATED ->
                place.above.lower().squares()
                        + size * size * place.above.upper().mass();
            case HIGHER_CLASS -> overClasses(0, jobClass + 1, MomentTable::secondMoment);
        };
    }

    private double overClasses(int from, int to, ToDoubleFunction<MomentTable> moment) {
        return IntStream.range(from, to)
                .mapToDouble(k -> classShares[k] * moment.applyAsDouble(classes.get(k)))
                .sum();
    }

    /** Where every density underflows, the classes are mixed as at the nearest size where one does not. */
    private double[] classWeights(double size) {
        double near = size;
        for (int i = 0; i < 5000; i++) {
            Optional<double[]> shares = queue.classSharesAt(exactly(near));
            if (shares.isPresent()) {
                return shares.orElseThrow();
            }
            near = table.mean * Math.pow(near / table.mean, 0.9);
        }
        throw new Unresolvable(Answer.Unavailable.NO_CLASS_OF_THAT_SIZE.reason());
    }

    /** The atom that rounds to this size, if there is one: 1/3 is no decimal. */
    private BigFraction exactly(double size) {
        return IntStream.range(0, atoms.count())
                .filter(i -> atoms.value(i) == size)
                .mapToObj(atoms.sizes()::get)
                .findFirst()
                .orElseGet(() -> Rationals.of(size));
    }

    /** SRPT's residence for all the sizes of a law of atoms alone, as one running sum for each load. */
    private final class AtomResidences {
        /** The integral of rest / (idle + load rest) up to each atom, at the load last asked about. */
        private final double[] integrals = new double[atoms.count()];

        private double lastLoad = Double.NaN;
        private double lastIdle = Double.NaN;

        /** A profile that has its residence, and no wait as yet. */
        SlowdownProfile profile(int atom) {
            return new SlowdownProfile(atoms.value(atom)) {
                @Override
                public double saved(double load, double idle) {
                    if (load != lastLoad || idle != lastIdle) {
                        integrate(load, idle);
                    }
                    return integrals[atom] / size / idle;
                }
            };
        }

        /** While the size that remains lies between two atoms, only the lower one and those below it go first. */
        private void integrate(double load, double idle) {
            double sum = 0;
            for (int i = 0; i < integrals.length; i++) {
                double rest = table.splitAfterAtoms(i).upper().work() / table.mean;
                sum += (atoms.value(i) - (i == 0 ? 0 : atoms.value(i - 1))) * rest / (idle + load * rest);
                integrals[i] = sum;
            }
            lastLoad = load;
            lastIdle = idle;
        }
    }
}
