package org.queuecheck.model.size;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Rationals;

/** Laws made from other laws. */
final class Mixtures {
    private static final int MOST_DENOMINATOR_BITS = 4000;

    private Mixtures() {}

    static SizeLaw shifted(SizeLaw law, BigFraction by) {
        if (by.signum() != 0) {
            Arguments.requireSize("by", by);
        }
        List<Component> components = law.components().stream()
                .map(part -> new Component(part.weight(), part.shift().add(by), part.shape()))
                .toList();
        return new SizeLaw("shifted(" + law + ",by=" + Rationals.format(by) + ")", components, law.warnings());
    }

    static SizeLaw mix(List<BigFraction> weights, List<SizeLaw> laws) {
        if (weights.size() != laws.size()) {
            throw new BadInputException("there are " + weights.size() + " probabilities for " + laws.size() + " laws");
        }
        requireProbabilities(weights);
        List<Component> components = new ArrayList<>();
        StringJoiner text = new StringJoiner(",", "mix(", ")");
        for (int i = 0; i < laws.size(); i++) {
            text.add(Rationals.format(weights.get(i)) + ":" + laws.get(i));
            for (Component part : weights.get(i).signum() > 0 ? laws.get(i).components() : List.<Component>of()) {
                components.add(new Component(part.weight().times(weights.get(i)), part.shift(), part.shape()));
            }
        }
        List<String> warnings =
                laws.stream().flatMap(law -> law.warnings().stream()).distinct().toList();
        return new SizeLaw(text.toString(), components, warnings);
    }

    static SizeLaw discrete(List<BigFraction> values, List<BigFraction> weights) {
        values.forEach(value -> Arguments.requireSize("a size", value));
        requireProbabilities(weights);
        List<Component> atoms = new ArrayList<>();
        StringJoiner text = new StringJoiner(",", "discrete(", ")");
        for (int i = 0; i < values.size(); i++) {
            text.add(Rationals.format(values.get(i)) + ":" + Rationals.format(weights.get(i)));
            if (weights.get(i).signum() > 0) {
                atoms.add(new Component(Parameter.of(weights.get(i)), BigFraction.ZERO, new Shape.Atom(values.get(i))));
            }
        }
        return new SizeLaw(text.toString(), atoms);
    }

    private static void requireProbabilities(List<BigFraction> weights) {
        BigFraction total = BigFraction.ZERO;
        for (BigFraction weight : weights) {
            if (weight.signum() < 0) {
                throw new BadInputException("the probability " + Rationals.format(weight) + " is negative");
            }
            total = total.add(weight);
            if (total.getDenominator().bitLength() > MOST_DENOMINATOR_BITS) {
                throw new BadInputException(
                        "the probabilities have no common denominator of moderate size; write them as decimals");
            }
        }
        if (!total.equals(BigFraction.ONE)) {
            throw new BadInputException("the probabilities add up to " + Rationals.format(total)
                    + "; they must add up to 1 (fractions such as 1/3 are exact)");
        }
    }
}
