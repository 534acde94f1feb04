package org.queuecheck.verify.grid;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.claim.LawFormulas;

/** Turns settings into cells: one for every combination of their values. */
final class Cells {
    private static final int MOST = 1_000_000;
    private static final String ALL_CLASSES = "all";

    /** What a variant may change. */
    private static final List<Setting> VARIABLE = List.of(
            Setting.POLICY,
            Setting.RELATIVE_TO,
            Setting.SIZE,
            Setting.LOAD,
            Setting.ARRIVALS,
            Setting.SERVERS,
            Setting.SPEED,
            Setting.POOLED,
            Setting.METRIC);

    private final Settings settings;
    private final Parameters parameters;
    private final Axis<Policy> policies;
    private final Axis<Optional<Policy>> baselines;
    private final Axis<Metric> metrics;
    private final Axis<Integer> classes;
    private final Map<Map<String, BigFraction>, Axis<BigFraction>> xs = new HashMap<>();

    private Cells(Settings settings, Parameters parameters) {
        this.settings = settings;
        this.parameters = parameters;
        for (Setting setting : List.of(Setting.POLICY, Setting.METRIC)) {
            if (!settings.has(setting)) {
                throw new BadInputException(
                        settings.place(setting) + " is missing; 'queuecheck list' names the choices");
            }
        }
        policies = Axis.of(settings, Setting.POLICY, Policy::parse);
        baselines = Axis.of(settings, Setting.RELATIVE_TO, typed -> Optional.of(Policy.parse(typed)))
                .orElse(Optional.empty());
        metrics = Axis.of(settings, Setting.METRIC, Metric::parse);
        classes = classes();
        if (settings.has(Setting.X) && metrics().allMatch(metric -> metric.argument() == Metric.Argument.NONE)) {
            throw settings.complaint(
                    Setting.X,
                    metrics.values().get(0).value() + " is not given for one job size; leave out "
                            + settings.name(Setting.X));
        }
    }

    static List<Cell> of(Settings settings, Parameters parameters) {
        List<Cell> cells = new ArrayList<>();
        variants(settings).forEach(Map.of(), (place, variant) -> new Cells(variant, parameters).addTo(cells, place));
        for (String name : parameters.names()) {
            if (Stream.of(Setting.SIZE, Setting.CLASS, Setting.X, Setting.VARIANT)
                    .flatMap(setting -> settings.typed(setting).stream())
                    .noneMatch(typed -> Parameters.mentions(typed, name))) {
                throw settings.complaint(
                        Setting.LET,
                        "nothing uses '" + name + "'; put it in a size law or a class, as in exp(mean=" + name + ")");
            }
        }
        return List.copyOf(cells);
    }

    /** Reads {@code LABEL: key=value,key=value}. */
    private static Axis<Settings> variants(Settings settings) {
        List<Axis.Value<Settings>> variants = new ArrayList<>();
        for (String typed : settings.typed(Setting.VARIANT)) {
            int colon = typed.indexOf(':');
            String label = typed.substring(0, Math.max(0, colon)).strip();
            if (label.isEmpty() || variants.stream().anyMatch(earlier -> label.equals(earlier.label()))) {
                throw settings.complaint(
                        Setting.VARIANT,
                        Names.quote(typed) + " needs a label of its own, as in 'two servers: servers=2,speed=1/2'");
            }
            Map<Setting, List<String>> changes = new EnumMap<>(Setting.class);
            settings.at(
                            Setting.VARIANT,
                            () -> Lists.named(
                                    typed.substring(colon + 1),
                                    VARIABLE.stream().map(Setting::key).toList()))
                    .forEach((key, value) -> changes.put(Names.parse("key", key, Setting.class), List.of(value)));
            variants.add(new Axis.Value<>(
                    label, settings.with(changes, settings.place(Setting.VARIANT) + " " + Names.quote(label))));
        }
        return new Axis<>(Setting.VARIANT.key(), variants).orElse(settings);
    }

    private Stream<Metric> metrics() {
        return metrics.values().stream().map(Axis.Value::value);
    }

    /** All jobs count as class 0. */
    private Axis<Integer> classes() {
        int count = settings.typed(Setting.CLASS).size();
        Map<String, Integer> byName = new LinkedHashMap<>(Map.of(ALL_CLASSES, 0));
        IntStream.rangeClosed(1, count).forEach(number -> byName.put(Integer.toString(number), number));
        List<Integer> chosen = settings.has(Setting.FOR_CLASS)
                ? settings.each(Setting.FOR_CLASS, typed -> Names.lookUp("class", typed, byName))
                : List.copyOf(byName.values());
        return new Axis<>(
                Setting.CLASS.key(),
                chosen.stream()
                        .map(number -> new Axis.Value<>(
                                count == 0 ? null : number == 0 ? ALL_CLASSES : number.toString(), number))
                        .toList());
    }

    private Axis<BigFraction> xs(Map<String, BigFraction> values) {
        return xs.computeIfAbsent(
                values,
                key -> Axis.ofNumbers(
                        Setting.X.key(),
                        settings
                                .each(
                                        Setting.X,
                                        item -> (values.keySet().stream()
                                                                .anyMatch(name -> Parameters.mentions(item, name))
                                                        ? List.of(LawFormulas.number(item, values))
                                                        : Lists.numbers(item))
                                                .stream()
                                                        .map(Question::requireX)
                                                        .toList())
                                .stream()
                                .flatMap(List::stream)
                                .toList()));
    }

    private void addTo(List<Cell> cells, Map<String, String> variant) {
        Traffics all = new Traffics(settings, parameters, metrics().anyMatch(Metric::needsLoad));
        double count = all.count()
                * policies.values().size()
                * baselines.values().size()
                * metrics.values().size();
        requireFew(cells.size() + count);
        List<Traffics.Traffic> traffics = all.list();
        requireFew(
                cells.size() + count * xs(traffics.get(0).parameters()).values().size());
        policies.forEach(
                variant,
                (scheduled, policy) -> baselines.forEach(scheduled, (compared, baseline) -> {
                    for (Traffics.Traffic traffic : traffics) {
                        Map<String, String> outer = new LinkedHashMap<>(compared);
                        outer.putAll(traffic.place());
                        metrics.forEach(
                                outer,
                                (measured, metric) -> forEachQuestion(
                                        measured,
                                        traffic.queue().under(policy),
                                        metric,
                                        xs(traffic.parameters()),
                                        (place, question) -> cells.add(new Cell(
                                                place,
                                                traffic.size(),
                                                traffic.parameters(),
                                                question,
                                                baseline.orElse(null)))));
                    }
                }));
    }

    private void requireFew(double cells) {
        if (cells > MOST) {
            throw settings.complaint(
                    Setting.METRIC, "the options make more than " + MOST + " cells; use coarser ranges");
        }
    }

    private void forEachQuestion(
            Map<String, String> outer,
            Queue queue,
            Metric metric,
            Axis<BigFraction> sizes,
            BiConsumer<Map<String, String>, Question> visitor) {
        if (!metric.isPerClass() && classes.values().stream().allMatch(each -> each.value() > 0)) {
            throw settings.complaint(Setting.FOR_CLASS, metric + " is not given for one class; add " + ALL_CLASSES);
        }
        BiConsumer<Map<String, String>, Question> byClass =
                (asked, question) -> classes.forEach(asked, (place, number) -> {
                    if (number == 0 || metric.isPerClass()) {
                        visitor.accept(place, number == 0 ? question : question.forClass(number));
                    }
                });
        if (sizes.values().isEmpty() || metric.argument() == Metric.Argument.NONE) {
            byClass.accept(outer, settings.at(Setting.X, () -> Question.of(queue, metric)));
        } else {
            sizes.forEach(outer, (place, x) -> byClass.accept(place, new Question(queue, metric, x, null)));
        }
    }
}
