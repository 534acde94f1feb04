package org.queuecheck.verify.instance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Rationals;

/** Simplifies an instance for as long as it keeps a property, such as being a counterexample: a plainer law, then numbers with fewer digits. */
public final class Shrinker {
    private static final List<BigFraction> PLAIN_LOADS =
            Lists.numbers("0.5,0.9,0.8,0.1,0.7,0.6,0.4,0.3,0.2,0.99,0.95,0.01");

    private static final List<BigFraction> PLAIN_SIZES = Lists.numbers("1,2,10,5,3,0.5,0.1,20,100");

    private final Space space;
    private final Predicate<Instance> fails;
    private final Map<Instance, Boolean> tried = new HashMap<>();

    public Shrinker(Space space, Predicate<Instance> fails) {
        this.space = space;
        this.fails = fails;
    }

    public Instance shrink(Instance start) {
        tried.put(start, true);
        Instance current = start;
        for (int round = 0; round < 2; round++) {
            current = round(firstFailing(laws(current)).orElse(current));
        }
        return current;
    }

    /** Simplifies the numbers, and keeps the kind of law. */
    public Instance round(Instance start) {
        tried.put(start, true);
        Instance current = start;
        for (Function<Instance, Stream<Instance>> simpler :
                List.<Function<Instance, Stream<Instance>>>of(this::scales, this::loads, this::sizes)) {
            current = firstFailing(simpler.apply(current)).orElse(current);
        }
        for (int knob = 0; knob < current.recipe().knobs().size(); knob++) {
            current = firstFailing(knob(current, knob)).orElse(current);
        }
        for (String name : start.parameters().keySet()) {
            current = firstFailing(parameter(current, name)).orElse(current);
        }
        return current;
    }

    private Optional<Instance> firstFailing(Stream<Instance> candidates) {
        return candidates
                .filter(candidate -> tried.computeIfAbsent(candidate, fails::test))
                .findFirst();
    }

    private Stream<Instance> parameter(Instance instance, String name) {
        return space.parameters
                .changed(instance.parameters(), name, (numbers, value) -> plainer(value, PLAIN_SIZES))
                .map(values -> space.withParameters(instance, values));
    }

    private Stream<Instance> laws(Instance instance) {
        return space.templates.stream()
                .takeWhile(template -> !template.equals(instance.recipe().template()))
                .flatMap(template -> Stream.of(
                        space.nearest(template.plainly(), BigFraction.ONE_HALF, null, instance.parameters()),
                        space.reshaped(instance, template, BigFraction.ONE, template.plain()),
                        space.reshaped(instance, template, instance.recipe().scale(), template.plain())));
    }

    private Stream<Instance> scales(Instance instance) {
        Recipe recipe = instance.recipe();
        return plainer(recipe.scale(), PLAIN_SIZES)
                .map(scale -> space.reshaped(instance, recipe.template(), scale, recipe.knobs()));
    }

    private Stream<Instance> knob(Instance instance, int index) {
        Recipe recipe = instance.recipe();
        return recipe.template()
                .knobs()
                .get(index)
                .simpler(recipe.knobs().get(index))
                .map(value ->
                        space.reshaped(instance, recipe.template(), recipe.scale(), recipe.knobsWith(index, value)));
    }

    private Stream<Instance> loads(Instance instance) {
        return Stream.concat(
                        PLAIN_LOADS.stream(),
                        IntStream.rangeClosed(1, 6).mapToObj(digits -> Space.roundLoad(instance.load(), digits)))
                .map(load -> space.withLoad(instance, load));
    }

    private Stream<Instance> sizes(Instance instance) {
        BigFraction x = instance.x();
        return x == null
                ? Stream.of()
                : plainer(x, PLAIN_SIZES)
                        .map(size -> space.nearest(instance.recipe(), instance.load(), size, instance.parameters()));
    }

    private static Stream<BigFraction> plainer(BigFraction value, List<BigFraction> plain) {
        return Stream.concat(
                plain.stream(),
                IntStream.rangeClosed(1, 8).mapToObj(digits -> Rationals.round(Rationals.toDouble(value), digits)));
    }
}
