package org.queuecheck.model.size;

import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.text.Rationals;

/** The law of a job's size. Made by {@link Sizes}; prints as text that {@link Sizes#parse} reads back. */
public final class SizeLaw {
    private final String text;
    private final List<Component> components;
    private final double mean;

    SizeLaw(String text, List<Component> components) {
        this.text = text;
        this.components = List.copyOf(components);
        this.mean = this.components.stream()
                .mapToDouble(part -> part.weightedMoment(1))
                .sum();
    }

    public List<Component> components() {
        return components;
    }

    /** E[X], which is always finite. */
    public double mean() {
        return mean;
    }

    /** Whether E[X^order] is finite; the order may be negative. */
    public boolean hasMoment(int order) {
        return components.stream().allMatch(part -> part.hasMoment(order));
    }

    /** E[X^order] for a positive order, possibly infinite. */
    public double moment(int order) {
        return hasMoment(order)
                ? components.stream()
                        .mapToDouble(part -> part.weightedMoment(order))
                        .sum()
                : Double.POSITIVE_INFINITY;
    }

    public BigFraction least() {
        return components.stream().map(Component::least).reduce(Rationals::min).orElseThrow();
    }

    /** The largest size, or empty if sizes are unbounded. */
    public Optional<BigFraction> largest() {
        return components.stream().anyMatch(part -> part.largest().isEmpty())
                ? Optional.empty()
                : components.stream().map(part -> part.largest().orElseThrow()).reduce(Rationals::max);
    }

    public boolean hasAtoms() {
        return components.stream().anyMatch(Component::isAtom);
    }

    /** Whether {@code size} is positive and lies in the support, ends included. */
    public boolean canOccur(BigFraction size) {
        return size.signum() > 0 && components.stream().anyMatch(part -> part.covers(size));
    }

    /** P(X = size). */
    public double probability(BigFraction size) {
        return components.stream()
                .filter(part -> part.isAtom() && part.covers(size))
                .mapToDouble(part -> part.weight().value())
                .sum();
    }

    /** The density of the part of the law that is not atoms. */
    public double density(BigFraction size) {
        return components.stream().mapToDouble(part -> part.density(size)).sum();
    }

    /** The sizes at which the law is not smooth: its atoms, and the ends of its components. */
    public NavigableSet<BigFraction> breaks() {
        NavigableSet<BigFraction> breaks = new TreeSet<>();
        for (Component part : components) {
            breaks.add(part.least());
            part.largest().ifPresent(breaks::add);
        }
        return breaks;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SizeLaw law && text.equals(law.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
