package org.queuecheck.numeric.solver.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.model.size.Atoms;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.mg1.Ties;

/** A measure on sizes, such as the arrival rates of some jobs, with its atoms apart from each of its densities. */
record Flow(SizeMeasure atoms, List<SizeMeasure> densities) {
    static final Flow NONE = new Flow(SizeMeasure.EMPTY, List.of());

    /** The law times {@code factor * exp(-tilt * size)}. */
    static Flow of(SizeLaw law, double factor, double tilt) {
        Atoms atoms = law.atoms();
        return new Flow(
                SizeMeasure.sum(IntStream.range(0, atoms.count())
                        .mapToObj(i -> SizeMeasure.atom(
                                atoms.value(i),
                                factor
                                        * Rationals.toDouble(
                                                atoms.probabilities().get(i))
                                        * Exponents.exp(-tilt * atoms.value(i))))
                        .toList()),
                law.continuousParts().stream()
                        .map(part -> Branch.of(part).measure(factor, tilt))
                        .toList());
    }

    Flow plus(Flow other) {
        return new Flow(
                atoms.plus(other.atoms),
                Stream.concat(densities.stream(), other.densities.stream()).toList());
    }

    Flow plusAtom(double size, double mass) {
        return new Flow(atoms.plus(SizeMeasure.atom(size, mass)), densities);
    }

    Flow part(SizeMeasure.Side side, Size size, Ties ties) {
        List<SizeMeasure> parts = new ArrayList<>(densities.size());
        for (SizeMeasure density : densities) {
            parts.add(density.part(side, size, ties));
        }
        return new Flow(atoms.part(side, size, ties), parts);
    }

    double massAbove(Size size, Ties ties) {
        return part(SizeMeasure.Side.ABOVE, size, ties).whole().mass;
    }

    SizeMeasure continuous() {
        return SizeMeasure.sum(densities);
    }

    SizeMeasure whole() {
        return atoms.plus(continuous());
    }
}
