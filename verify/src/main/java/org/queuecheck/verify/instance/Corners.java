package org.queuecheck.verify.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.random.SobolSequenceGenerator;

/** The instances at the ends of every range. No seed has a say in them. */
public final class Corners {
    private static final int SPREAD_FOR_EACH_KNOB = 5;

    private final Space space;

    public Corners(Space space) {
        this.space = space;
    }

    /** With the simplest law of each kind. */
    public Stream<Instance> ofPlainLaws(List<Template> kinds) {
        return of(kinds.stream().map(Template::plainly));
    }

    /** With the knobs at their ends, and spread between them if there are several. The kinds take turns. */
    public Stream<Instance> ofTurnedLaws(List<Template> kinds) {
        List<List<Recipe>> laws = kinds.stream().map(Corners::turned).toList();
        return of(IntStream.range(0, laws.stream().mapToInt(List::size).max().orElse(0))
                .boxed()
                .flatMap(
                        turn -> laws.stream().filter(each -> turn < each.size()).map(each -> each.get(turn))));
    }

    private Stream<Instance> of(Stream<Recipe> laws) {
        return laws.flatMap(law -> Coordinates.of(space, law.template(), false).flatMap(chart -> chart.corners(law)));
    }

    private static List<Recipe> turned(Template template) {
        List<Knob> knobs = template.knobs();
        List<List<BigFraction>> values = List.of(List.of());
        for (Knob knob : knobs) {
            List<BigFraction> ends = knobs.size() > 2
                    ? List.of(knob.plain())
                    : List.of(knob.range().low(), knob.range().high(), knob.plain());
            values = ends.stream().flatMap(extend(values)).toList();
        }
        List<List<BigFraction>> all = new ArrayList<>(values);
        if (knobs.size() > 1) {
            SobolSequenceGenerator spread = new SobolSequenceGenerator(knobs.size());
            for (int i = 0; i < SPREAD_FOR_EACH_KNOB * knobs.size(); i++) {
                double[] shares = spread.nextVector();
                all.add(IntStream.range(0, shares.length)
                        .mapToObj(k -> knobs.get(k).at(shares[k], 1))
                        .toList());
            }
        }
        return all.stream()
                .distinct()
                .map(each -> template.with(BigFraction.ONE, each))
                .toList();
    }

    private static Function<BigFraction, Stream<List<BigFraction>>> extend(List<List<BigFraction>> starts) {
        return last -> starts.stream()
                .map(start -> Stream.concat(start.stream(), Stream.of(last)).toList());
    }
}
