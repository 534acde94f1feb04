package org.queuecheck.verify.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.grid.Axis.Point;
import org.queuecheck.verify.grid.TrafficReader.Traffic;
import org.queuecheck.verify.option.Key;
import org.queuecheck.verify.parameter.NumberFormulas;

/** Turns settings into cells: one for every combination of their values. */
final class CellReader {
    private static final int MOST_CELLS = 1_000_000;
    private static final String ALL_CLASSES = "all";

    /** What a variant may set. */
    private static final List<Key> CHANGEABLE = Setting.aroundQueueOptions(
            List.of(Setting.POLICY, Setting.RELATIVE_TO, Setting.SIZE, Setting.LOAD), List.of(Setting.METRIC));

    private final Settings settings;
    private final Map<String, Axis<BigFraction>> parameters;
    private final Axis<Policy> policies;
    private final Axis<Optional<Policy>> baselines;
    private final Axis<Metric> metrics;

    /** Class 0 stands for all jobs. */
    private final Axis<Integer> classes;

    private final Map<Map<String, BigFraction>, Axis<BigFraction>> xsByParameters = new HashMap<>();

    private CellReader(Settings settings, Map<String, Axis<BigFraction>> parameters) {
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
        if (settings.has(Setting.X)
                && metrics.values().stream().allMatch(metric -> metric.argument() == Metric.Argument.NONE)) {
            throw settings.complaint(
                    Setting.X,
                    metrics.values().get(0) + " is not given for one job size; leave out " + settings.name(Setting.X));
        }
    }

    static List<Cell> read(Settings settings) {
        Map<String, Axis<BigFraction>> parameters = Parameters.read(settings);
        List<Cell> cells = new ArrayList<>();
        for (Point<Settings> variant : variants(settings).points()) {
            new CellReader(variant.value(), parameters).addTo(cells, variant.place());
        }
        for (String name : parameters.keySet()) {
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

    /** The settings of each variant, written as {@code LABEL: key=value,key=value}, or these alone. */
    private static Axis<Settings> variants(Settings settings) {
        List<String> names = CHANGEABLE.stream().map(Key::key).toList();
        Map<String, Point<Settings>> variants = new LinkedHashMap<>();
        for (String typed : settings.typed(Setting.VARIANT)) {
            int colon = typed.indexOf(':');
            String label = typed.substring(0, Math.max(0, colon)).strip();
            if (label.isEmpty() || variants.containsKey(label)) {
                throw settings.complaint(
                        Setting.VARIANT,
                        Names.quote(typed) + " needs a label of its own, as in 'two servers: servers=2,speed=1/2'");
            }
            Map<Key, List<String>> changes = new HashMap<>();
            settings.at(Setting.VARIANT, () -> Lists.named(typed.substring(colon + 1), names))
                    .forEach((name, value) -> changes.put(CHANGEABLE.get(names.indexOf(name)), List.of(value)));
            Settings changed = settings.with(changes, settings.place(Setting.VARIANT) + " " + Names.quote(label));
            variants.put(label, Point.of(Setting.VARIANT.key(), label, changed));
        }
        return new Axis<>(List.copyOf(variants.values())).orElse(settings);
    }

    private Axis<Integer> classes() {
        int count = settings.typed(Setting.CLASS).size();
        Map<String, Point<Integer>> byLabel = new LinkedHashMap<>();
        for (int number = 0; number <= count; number++) {
            String label = number == 0 ? ALL_CLASSES : Integer.toString(number);
            byLabel.put(label, new Point<>(count == 0 ? Map.of() : Map.of(Setting.CLASS.key(), label), number));
        }
        List<Point<Integer>> chosen = settings.each(Setting.FOR_CLASS, typed -> Names.lookUp("class", typed, byLabel));
        return new Axis<>(settings.has(Setting.FOR_CLASS) ? chosen : List.copyOf(byLabel.values()));
    }

    private Axis<BigFraction> xs(Map<String, BigFraction> values) {
        Function<String, List<BigFraction>> parser =
                item -> values.keySet().stream().anyMatch(name -> Parameters.mentions(item, name))
                        ? List.of(NumberFormulas.value(item, values))
                        : Lists.numbers(item);
        return xsByParameters.computeIfAbsent(
                values, unused -> Axis.ofNumbers(settings, Setting.X, parser, Question::requireX));
    }

    private void addTo(List<Cell> cells, Map<String, String> variant) {
        TrafficReader reader = new TrafficReader(settings, parameters, metrics.values());
        double count = reader.count() * Axis.combinations(List.of(policies, baselines, metrics));
        requireFew(cells.size() + count);
        List<Point<Traffic>> traffics = reader.read().points();
        requireFew(
                cells.size() + count * xs(traffics.get(0).value().parameters()).size());
        for (Point<Policy> policy : policies.points()) {
            for (Point<Optional<Policy>> baseline : baselines.points()) {
                for (Point<Traffic> point : traffics) {
                    Traffic traffic = point.value();
                    Queue queue = traffic.queue().under(policy.value());
                    Axis<Question> questions =
                            metrics.flatMap(metric -> questions(queue, metric, xs(traffic.parameters())));
                    for (Point<Question> question : questions.points()) {
                        cells.add(new Cell(
                                Axis.union(List.of(
                                        variant, policy.place(), baseline.place(), point.place(), question.place())),
                                traffic.size(),
                                traffic.parameters(),
                                question.value(),
                                baseline.value().orElse(null)));
                    }
                }
            }
        }
    }

    private void requireFew(double cells) {
        if (cells > MOST_CELLS) {
            throw settings.complaint(
                    Setting.METRIC, "the options make more than " + MOST_CELLS + " cells; use coarser ranges");
        }
    }

    private Axis<Question> questions(Queue queue, Metric metric, Axis<BigFraction> xs) {
        Axis<Integer> shown = classes.filter(number -> number == 0 || metric.isPerClass());
        if (shown.size() == 0) {
            throw settings.complaint(Setting.FOR_CLASS, metric + " is not given for one class; add " + ALL_CLASSES);
        }
        Axis<Question> ofAllJobs = xs.size() == 0 || metric.argument() == Metric.Argument.NONE
                ? Axis.unlabelled(settings.at(Setting.X, () -> Question.of(queue, metric)))
                : xs.map(x -> new Question(queue, metric, x, null));
        return ofAllJobs.flatMap(question -> shown.map(number -> number == 0 ? question : question.forClass(number)));
    }
}
