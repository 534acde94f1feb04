package org.queuecheck.model.size;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
        return new SizeLaw(
                "shifted(" + law + ",by=" + Rationals.format(by) + ")",
                law.components().stream()
                        .map(part -> new Component(part.weight(), part.shift().add(by), part.shape()))
                        .toList(),
                law.warnings());
    }

    static SizeLaw mix(List<BigFraction> weights, List<SizeLaw> laws) {
        if (weights.size() != laws.size()) {
            throw new BadInputException("there are " + weights.size() + " probabilities for " + laws.size() + " laws");
        }
        requireProbabilities(weights);
        List<Component> components = new ArrayList<>();
        for (int i = 0; i < laws.size(); i++) {
            for (Component part : weights.get(i).signum() > 0 ? laws.get(i).components() : List.<Component>of()) {
                components.add(new Component(part.weight().times(weights.get(i)), part.shift(), part.shape()));
            }
        }
        return new SizeLaw(
                text("mix", laws.size(), i -> Rationals.format(weights.get(i)) + ":" + laws.get(i)),
                components,
                laws.stream().flatMap(law -> law.warnings().stream()).distinct().toList());
    }

    static SizeLaw discrete(List<BigFraction> values, List<BigFraction> weights) {
        values.forEach(value -> Arguments.requireSize("a size", value));
        requireProbabilities(weights);
        return new SizeLaw(
                text(
                        "discrete",
                        values.size(),
                        i -> Rationals.format(values.get(i)) + ":" + Rationals.format(weights.get(i))),
                IntStream.range(0, values.size())
                        .filter(i -> weights.get(i).signum() > 0)
                        .mapToObj(i -> new Component(
                                Parameter.of(weights.get(i)), BigFraction.ZERO, new Shape.Atom(values.get(i))))
                        .toList());
    }

    private static String text(String name, int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(",", name + "(", ")"));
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
