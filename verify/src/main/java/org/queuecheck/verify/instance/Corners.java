package org.queuecheck.verify.instance;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.random.SobolSequenceGenerator;
import org.queuecheck.verify.instance.Template.Recipe;

/** The instances at the ends of every range. No seed has a say in them. */
public record Corners(Space space) {
    private static final int SPREAD_FOR_EACH_VARIABLE = 5;

    /** With the simplest law of each kind. */
    public Stream<Instance> ofPlainLaws(List<Template> kinds) {
        return of(kinds.stream().map(Template::plainly));
    }

    /** With the variables at their ends, and spread between them if there are several. The kinds take turns. */
    public Stream<Instance> ofVariedLaws(List<Template> kinds) {
        List<List<Recipe>> laws = kinds.stream().map(Corners::varied).toList();
        return of(IntStream.range(0, laws.stream().mapToInt(List::size).max().orElse(0))
                .boxed()
                .flatMap(
                        turn -> laws.stream().filter(each -> turn < each.size()).map(each -> each.get(turn))));
    }

    private Stream<Instance> of(Stream<Recipe> laws) {
        return laws.flatMap(law -> Coordinates.of(space, law.template(), false).flatMap(chart -> chart.corners(law)));
    }

    private static List<Recipe> varied(Template template) {
        List<SearchVariable> variables = template.variables();
        List<List<BigFraction>> ends = Lists.transform(
                variables,
                variable -> variables.size() > 2
                        ? List.of(variable.plain())
                        : List.of(variable.range().low(), variable.range().high(), variable.plain()));
        // The first variable changes fastest.
        List<List<BigFraction>> all =
                new ArrayList<>(Lists.transform(Lists.cartesianProduct(Lists.reverse(ends)), Lists::reverse));
        if (variables.size() > 1) {
            SobolSequenceGenerator spread = new SobolSequenceGenerator(variables.size());
            for (int i = 0; i < SPREAD_FOR_EACH_VARIABLE * variables.size(); i++) {
                double[] shares = spread.nextVector();
                all.add(IntStream.range(0, shares.length)
                        .mapToObj(k -> variables.get(k).at(shares[k], 1))
                        .toList());
            }
        }
        return all.stream()
                .distinct()
                .map(each -> template.with(BigFraction.ONE, each))
                .toList();
    }
}
