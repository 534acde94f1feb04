package org.queuecheck.model.size;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Rationals;

/** The sizes that have a probability of their own, in rising order. A log's law may have a million. */
public final class Atoms {
    private final List<BigFraction> sizes = new ArrayList<>();
    private final List<BigFraction> weights = new ArrayList<>();
    private final double[] values;

    Atoms(List<Component> components) {
        for (Component atom : components.stream()
                .filter(Component::isAtom)
                .sorted(Comparator.comparing(Component::least))
                .toList()) {
            // Weights of atoms are products of probabilities that were given as fractions.
            BigFraction weight = ((Formula.Constant) atom.weight().exact()).value();
            int last = sizes.size() - 1;
            if (last >= 0 && sizes.get(last).equals(atom.least())) {
                weights.set(last, weights.get(last).add(weight));
            } else {
                sizes.add(atom.least());
                weights.add(weight);
            }
        }
        values = sizes.stream().mapToDouble(Rationals::toDouble).toArray();
    }

    public int count() {
        return sizes.size();
    }

    public List<BigFraction> sizes() {
        return Collections.unmodifiableList(sizes);
    }

    public List<BigFraction> probabilities() {
        return Collections.unmodifiableList(weights);
    }

    /** The double nearest to a size. */
    public double value(int index) {
        return values[index];
    }

    /** Whether this is the double nearest to one of the sizes. */
    public boolean hasValue(double value) {
        return Arrays.binarySearch(values, value) >= 0;
    }

    /** As {@link Collections#binarySearch}: the size's place, or -1 less the place where it would go. */
    public int indexOf(BigFraction size) {
        return Collections.binarySearch(sizes, size);
    }
}
