package org.queuecheck.numeric.solver.distribution;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/** Jobs that are asked about and share a law of delay given the size, with their probabilities. */
final class Cohort {
    final Delays delays;
    final double weight;
    final SizeLaw law;

    /** The exact sizes of the atoms. A size that is asked about is the only one. */
    final List<BigFraction> atoms;

    final double[] sizes;
    final double[] masses;
    private final List<Branch> branches;
    private final SizeAxis axis;

    /** The jobs of this law, or those of size x if it is given. */
    Cohort(ArrivalRates traffic, Delays delays, double weight, SizeLaw law, @Nullable BigFraction x) {
        this.delays = delays;
        this.weight = weight;
        this.law = law;
        axis = traffic.axis;
        atoms = x == null ? law.atoms().sizes() : List.of(x);
        sizes = atoms.stream().mapToDouble(traffic::place).toArray();
        masses = x == null
                ? law.atoms().probabilities().stream()
                        .mapToDouble(share -> weight * Rationals.toDouble(share))
                        .toArray()
                : new double[] {weight};
        branches = x == null ? law.continuousParts().stream().map(Branch::of).toList() : List.of();
    }

    boolean hasDensity() {
        return !branches.isEmpty();
    }

    /** The number of atoms up to this size. */
    int countUpTo(BigFraction size) {
        int index = Collections.binarySearch(atoms, size);
        return index < 0 ? -index - 1 : index + 1;
    }

    /** E[function(X); X is at most {@code reach}]. */
    Complex[] expect(Size reach, int entries, double noise, Function<Size, Complex[]> function) {
        Complex[] sums = integrate(Size.of(0), reach, entries, noise, function);
        for (int i = 0; i < sizes.length && isWithin(i, reach); i++) {
            SizeAxis.add(sums, SizeAxis.times(function.apply(Size.of(sizes[i])), masses[i]));
        }
        return sums;
    }

    boolean isWithin(int atom, Size reach) {
        return sizes[atom] - reach.origin() <= reach.offset();
    }

    /** E[function(X); X lies between two sizes, and is not an atom]. */
    Complex[] integrate(Size from, Size to, int entries, double noise, Function<Size, Complex[]> function) {
        Complex[] sums = SizeAxis.zeros(entries);
        if (hasDensity()) {
            axis.addIntegral(sums, from, to, noise, size -> {
                double density = branches.stream()
                        .mapToDouble(branch -> branch.density(size))
                        .sum();
                return density == 0 ? SizeAxis.zeros(entries) : SizeAxis.times(function.apply(size), weight * density);
            });
        }
        for (Branch branch : branches) {
            Size least = new Size(branch.origin(), Exponents.exp(branch.low()));
            if (branch.massBelow() > 1e-30 && from.past(least.origin()) <= 0 && to.past(least.origin()) > 0) {
                SizeAxis.add(sums, SizeAxis.times(function.apply(least), weight * branch.massBelow()));
            }
        }
        return sums;
    }
}
