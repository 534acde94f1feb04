package org.queuecheck.verify.instance;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Numbers;

/** The few laws, parameters and sizes at which a claim is simulated. Each is then tried at several loads. */
public final class SimulatedCases {
    /**
     * An instance whose load is still to be chosen.
     *
     * @param listed whether the claim names its law, parameters and x
     */
    public record Case(Instance instance, boolean listed) {}

    private SimulatedCases() {}

    /** Every combination for each listed law, and about so many laws from the families. */
    public static List<Case> of(Space space, int fromFamilies) {
        List<SortedMap<String, BigFraction>> points = new ArrayList<>(space.parameters.corners());
        if (space.parameters.dimensions() > 0) {
            IntStream.range(0, 2).mapToObj(space.parameters::typical).forEach(points::add);
        }
        boolean finite = space.parameters.dimensions() == 0;
        Set<Case> all = new LinkedHashSet<>();
        for (Template listed : space.templates) {
            for (int i = 0; i < points.size() && !listed.isScalable(); i++) {
                List<Instance> sizes = withSizes(space, listed, points.get(i));
                boolean named = finite && space.isFinite(sizes.get(0), Set.of(Claim.Variable.X));
                sizes.forEach(instance -> all.add(new Case(instance, named)));
            }
        }
        List<Template> drawn = drawn(space, fromFamilies);
        int sizes = space.usesX ? space.claim.xs().map(xs -> xs.ends().size()).orElse(1) : 1;
        for (int i = 0; !drawn.isEmpty() && i < Math.max(drawn.size(), Math.max(points.size(), sizes)); i++) {
            List<Instance> choice = withSizes(space, drawn.get(i % drawn.size()), points.get(i % points.size()));
            // The variable and the constant law are where claims fail, so they get every x.
            (i < 3 ? choice : List.of(choice.get(i % choice.size())))
                    .forEach(instance -> all.add(new Case(instance, false)));
        }
        return List.copyOf(all);
    }

    /** An easy law, a variable one, a constant one, and then other easy ones that lie far apart in the list. */
    private static List<Template> drawn(Space space, int count) {
        List<Template> kinds =
                space.templates.stream().filter(Template::isScalable).toList();
        List<Template> easy = kinds.stream().anyMatch(Template::easyToSimulate)
                ? kinds.stream().filter(Template::easyToSimulate).toList()
                : kinds;
        Stream<Template> extremes = CornerLaws.simulated()
                .flatMap(laws -> space.inAFamily(laws).stream().limit(1));
        Set<Object> laws = new LinkedHashSet<>();
        Stream<Template> farApart = IntStream.range(1, easy.size()).mapToObj(i -> easy.get(7 * i % easy.size()));
        return Streams.concat(easy.stream().limit(1), extremes, farApart)
                .filter(template -> laws.add(template.plainly().law()))
                .limit(count)
                .toList();
    }

    /** The listed sizes and the ends of their ranges, or else a small, a middling and a large one. */
    private static List<Instance> withSizes(Space space, Template template, SortedMap<String, BigFraction> values) {
        Instance typical = space.typical(template.plainly(), values);
        Support support = space.support(typical.sizes());
        Stream<BigFraction> around = DoubleStream.of(1, 0.1, 4)
                .mapToObj(means -> Rationals.round(means * typical.sizes().mean(), 1));
        Stream<BigFraction> sizes = space.claim
                .xs()
                .map(Numbers::ends)
                .map(ends -> Stream.concat(ends.stream(), Stream.ofNullable(typical.x())))
                .orElseGet(() ->
                        support.isFinite() && support.landmarks().size() <= 10 ? support.landmarks().stream() : around);
        return !space.usesX
                ? List.of(typical)
                : sizes.map(x -> space.nearest(typical.recipe(), BigFraction.ONE_HALF, x, values))
                        .distinct()
                        .toList();
    }
}
