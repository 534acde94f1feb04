package org.queuecheck.verify.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Queue;
import org.queuecheck.model.Servers;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.claim.LawFormulas;

/** Every queue that the settings describe, apart from its policy. */
final class Traffics {
    /** A queue with its place in the grid, and its sizes as typed. */
    record Traffic(Map<String, String> place, String size, Map<String, BigFraction> parameters, Queue queue) {}

    private static final Map<String, Boolean> TRUTH = new TreeMap<>(Map.of("false", false, "true", true));

    private final Settings settings;
    private final Parameters parameters;
    private final Axis<String> sizes;
    private final Axis<Optional<SizeLaw>> arrivals;
    private final Axis<BigFraction> counts;
    private final Axis<BigFraction> speeds;
    private final Axis<Boolean> pooling;
    private final Axis<BigFraction> loads;

    Traffics(Settings settings, Parameters parameters, boolean needsLoad) {
        this.settings = settings;
        this.parameters = parameters;
        requireSizesAndLoad(settings, needsLoad);
        sizes = Axis.of(settings, Setting.SIZE, typed -> typed).orElse(String.join(";", settings.typed(Setting.CLASS)));
        arrivals = Axis.of(settings, Setting.ARRIVALS, typed -> Optional.of(Sizes.parse(typed)))
                .orElse(Optional.empty());
        counts = Axis.ofNumbers(
                        settings,
                        Setting.SERVERS,
                        count -> new BigFraction(Servers.of(count(count)).count()))
                .orElse(BigFraction.ONE);
        speeds = Axis.ofNumbers(settings, Setting.SPEED, speed -> new Servers(1, speed, false).speed())
                .orElse(BigFraction.ONE);
        pooling = Axis.of(settings, Setting.POOLED, typed -> Names.lookUp("value", typed, TRUTH))
                .orElse(false);
        loads = Axis.ofNumbers(settings, Setting.LOAD, Queue::requireLoad).orElse(BigFraction.ONE_HALF);
    }

    private static int count(BigFraction servers) {
        return Settings.whole(Rationals.format(servers), 1, 1000);
    }

    private static void requireSizesAndLoad(Settings settings, boolean needsLoad) {
        String both = settings.name(Setting.SIZE) + " and " + settings.name(Setting.LOAD);
        if (settings.has(Setting.CLASS)) {
            if (settings.has(Setting.SIZE) || settings.has(Setting.LOAD)) {
                throw new BadInputException(
                        settings.place(Setting.CLASS) + " replaces " + both + "; give one or the other");
            }
        } else if (!settings.has(Setting.SIZE) || (needsLoad && !settings.has(Setting.LOAD))) {
            throw new BadInputException(
                    settings.place(settings.has(Setting.SIZE) ? Setting.LOAD : Setting.SIZE) + " is missing; give "
                            + both + ", such as 'exp(mean=1)' and 0.8, or " + settings.name(Setting.CLASS));
        }
    }

    double count() {
        return Stream.of(sizes, arrivals, counts, speeds, pooling, loads)
                .mapToDouble(axis -> axis.values().size())
                .reduce(parameters.combinations(), (a, b) -> a * b);
    }

    List<Traffic> list() {
        List<Traffic> traffics = new ArrayList<>();
        Map<List<Object>, SizeLaw> laws = new HashMap<>();
        sizes.forEach(
                Map.of(),
                (sized, size) -> arrivals.forEach(
                        sized,
                        (fed, gaps) -> forEachServers(
                                fed,
                                (served, servers) -> parameters.forEach(
                                        served,
                                        (outer, values) -> loads.forEach(outer, (place, load) -> {
                                            Queue queue = settings.has(Setting.CLASS)
                                                    ? ofClasses(servers, values)
                                                    : Queue.mg1(
                                                                    laws.computeIfAbsent(
                                                                            List.of(size, values),
                                                                            key -> law(size, values)),
                                                                    load)
                                                            .on(servers);
                                            traffics.add(new Traffic(
                                                    place,
                                                    size,
                                                    values,
                                                    gaps.map(queue::withArrivals)
                                                            .orElse(queue)));
                                        })))));
        return traffics;
    }

    private void forEachServers(Map<String, String> outer, BiConsumer<Map<String, String>, Servers> visitor) {
        counts.forEach(
                outer,
                (counted, count) -> speeds.forEach(
                        counted,
                        (timed, speed) -> pooling.forEach(
                                timed,
                                (place, pooled) -> visitor.accept(place, new Servers(count(count), speed, pooled)))));
    }

    private SizeLaw law(String size, Map<String, BigFraction> values) {
        return BadInputException.at(place(Setting.SIZE, values), () -> LawFormulas.size(size, values));
    }

    private Queue ofClasses(Servers servers, Map<String, BigFraction> values) {
        return BadInputException.at(
                place(Setting.CLASS, values),
                () -> Queue.of(
                        settings.typed(Setting.CLASS).stream()
                                .map(typed -> LawFormulas.jobClass(typed, values))
                                .toList(),
                        servers));
    }

    private String place(Setting setting, Map<String, BigFraction> values) {
        return settings.place(setting)
                + values.entrySet().stream()
                        .map(value -> ", at " + value.getKey() + "=" + Rationals.format(value.getValue()))
                        .collect(Collectors.joining());
    }
}
