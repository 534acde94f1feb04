package org.queuecheck.verify.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;

/**
 * How the cells of a grid are arranged. Each dimension that tells cells apart is among the rows or the columns. A
 * figure has the last of the rows on its horizontal axis, and a curve for each combination of the other dimensions.
 *
 * @param rows from the outermost inwards
 * @param isChosen whether the user named rows or columns
 * @param digits the most significant digits of a value in a table
 * @param printed figures from elsewhere to show beside the values, in reading order
 * @param logarithmic the axes that are, if the user says
 */
public record Layout(
        List<String> rows,
        List<String> columns,
        boolean isChosen,
        int digits,
        List<String> printed,
        Optional<Set<Direction>> logarithmic,
        Optional<String> xLabel,
        Optional<String> yLabel) {

    public enum Direction {
        X,
        Y
    }

    static final List<String> DIMENSIONS = Stream.of(
                    Setting.VARIANT,
                    Setting.POLICY,
                    Setting.RELATIVE_TO,
                    Setting.SIZE,
                    Setting.ARRIVALS,
                    Setting.SERVERS,
                    Setting.SPEED,
                    Setting.POOLED,
                    Setting.LOAD,
                    Setting.METRIC,
                    Setting.X,
                    Setting.CLASS,
                    Setting.METHOD)
            .map(Setting::key)
            .toList();

    /** Stands for a figure that is not printed. */
    private static final String NOT_PRINTED = "-";

    private static final int DIGITS = 5;
    private static final int MOST_CURVES = 56;

    /** {@code byMethod} says whether a cell can have the answers of several methods. */
    static Layout of(Settings settings, List<Cell> cells, boolean byMethod, boolean forFigure) {
        List<String> present = dimensions(cells);
        List<String> varying = new ArrayList<>(varying(cells, present));
        if (byMethod && !forFigure) {
            varying.add(Setting.METHOD.key());
        }
        List<String> rows = named(settings, Setting.ROWS, present);
        List<String> columns = named(settings, Setting.COLUMNS, present);
        for (String dimension : columns) {
            if (rows.contains(dimension)) {
                throw settings.complaint(
                        Setting.COLUMNS, "'" + dimension + "' is also among the rows; leave it out of one");
            }
        }
        boolean isChosen = !rows.isEmpty() || !columns.isEmpty();
        varying.removeAll(rows);
        varying.removeAll(columns);
        if (forFigure && rows.isEmpty()) {
            rows.add(horizontal(cells, varying));
            varying.removeAll(rows);
        } else if (!isChosen) {
            columns.addAll(acrossByDefault(varying));
            varying.removeAll(columns);
        }
        if (forFigure || (columns.isEmpty() && settings.has(Setting.ROWS))) {
            columns.addAll(varying);
        } else {
            rows.addAll(0, varying);
        }
        if (rows.isEmpty() && !columns.contains(Setting.POLICY.key())) {
            rows.add(Setting.POLICY.key());
        }
        Layout layout = new Layout(
                List.copyOf(rows),
                List.copyOf(columns),
                isChosen,
                settings.one(Setting.DIGITS, typed -> Settings.whole(typed, 1, 15))
                        .orElse(DIGITS),
                settings.each(Setting.PRINTED, Layout::printed),
                logarithmic(settings),
                settings.one(Setting.X_LABEL, String::strip),
                settings.one(Setting.Y_LABEL, String::strip));
        layout.check(settings, cells, forFigure);
        return layout;
    }

    private void check(Settings settings, List<Cell> cells, boolean forFigure) {
        long count = count(cells, rows) * count(cells, columns);
        if (!printed.isEmpty() && (printed.size() != count || all().contains(Setting.METHOD.key()))) {
            throw settings.complaint(
                    Setting.PRINTED,
                    "there are " + printed.size() + " figures for " + count + " cells; give one for each, or '"
                            + NOT_PRINTED + "', and use one method");
        }
        if (forFigure && (horizontal().equals(Setting.METHOD.key()) || count(cells, curves()) > MOST_CURVES)) {
            throw settings.complaint(
                    Setting.ROWS,
                    "a figure needs a quantity for its horizontal axis and at most " + MOST_CURVES
                            + " curves; name another dimension, or give fewer values");
        }
    }

    /** The rows and then the columns. */
    public List<String> all() {
        return Stream.concat(rows.stream(), columns.stream()).toList();
    }

    /** The dimension on a figure's horizontal axis. */
    public String horizontal() {
        return rows.get(rows.size() - 1);
    }

    /** The dimensions that tell a figure's curves apart. */
    public List<String> curves() {
        return all().stream()
                .filter(dimension -> !dimension.equals(horizontal()) && !dimension.equals(Setting.METHOD.key()))
                .toList();
    }

    /** A place's value in each of these dimensions; empty where it has none. */
    public static List<String> key(Map<String, String> place, List<String> dimensions) {
        return dimensions.stream()
                .map(dimension -> place.getOrDefault(dimension, ""))
                .toList();
    }

    private static long count(List<Cell> cells, List<String> dimensions) {
        return cells.stream()
                .map(cell -> key(cell.place(), dimensions))
                .distinct()
                .count();
    }

    /** The dimensions that any cell has, from the outermost inwards. Parameters come just before the load. */
    private static List<String> dimensions(List<Cell> cells) {
        Set<String> present = new LinkedHashSet<>();
        cells.forEach(cell -> present.addAll(cell.place().keySet()));
        double parameterRank = DIMENSIONS.indexOf(Setting.LOAD.key()) - 0.5;
        return present.stream()
                .sorted(Comparator.comparingDouble(
                        name -> DIMENSIONS.contains(name) ? DIMENSIONS.indexOf(name) : parameterRank))
                .toList();
    }

    /** Leaves out a dimension that follows from outer ones, as the servers follow from a variant that sets them. */
    private static List<String> varying(List<Cell> cells, List<String> present) {
        List<String> varying = new ArrayList<>();
        long distinct = 1;
        for (String dimension : present) {
            varying.add(dimension);
            long finer = count(cells, varying);
            if (finer == distinct) {
                varying.remove(dimension);
            }
            distinct = finer;
        }
        return varying;
    }

    private static List<String> named(Settings settings, Setting setting, List<String> present) {
        Map<String, String> byName = new LinkedHashMap<>();
        present.forEach(dimension -> byName.put(Names.normalize(dimension), dimension));
        byName.put(Setting.METHOD.key(), Setting.METHOD.key());
        return new ArrayList<>(new LinkedHashSet<>(settings.each(setting, typed -> {
            if (DIMENSIONS.contains(Names.normalize(typed)) && !byName.containsKey(Names.normalize(typed))) {
                throw new BadInputException("no " + Names.normalize(typed) + " is given; choose among "
                        + String.join(", ", byName.keySet()));
            }
            return Names.lookUp("dimension", typed, byName);
        })));
    }

    /** Methods go side by side, or else policies, or else metrics; a lone dimension goes down the page. */
    private static List<String> acrossByDefault(List<String> varying) {
        return Stream.of(Setting.METHOD, Setting.POLICY, Setting.METRIC, Setting.VARIANT, Setting.LOAD)
                .filter(setting -> varying.size() > 1 || setting == Setting.METHOD || setting == Setting.METRIC)
                .map(Setting::key)
                .filter(varying::contains)
                .limit(1)
                .toList();
    }

    /** The numeric dimension with the most values, the inner one if they tie; failing that, the sizes or any other. */
    private static String horizontal(List<Cell> cells, List<String> varying) {
        Set<String> numeric = Set.of(Setting.LOAD.key(), Setting.X.key(), Setting.SERVERS.key(), Setting.SPEED.key());
        return varying.stream()
                .max(Comparator.<String, Boolean>comparing(name -> numeric.contains(name) || !DIMENSIONS.contains(name))
                        .thenComparing(name -> name.equals(Setting.SIZE.key()))
                        .thenComparing(name -> count(cells, List.of(name)))
                        .thenComparing(varying::indexOf))
                .orElse(Setting.POLICY.key());
    }

    private static String printed(String typed) {
        if (!typed.equals(NOT_PRINTED) && !typed.matches("-?\\d{1,15}(\\.\\d{1,15})?")) {
            throw new BadInputException(
                    Names.quote(typed) + " is not a plain decimal such as 1.35, or '" + NOT_PRINTED + "'");
        }
        return typed;
    }

    private static Optional<Set<Direction>> logarithmic(Settings settings) {
        Map<String, Set<Direction>> byName = new TreeMap<>(Map.of(
                "x",
                Set.of(Direction.X),
                "y",
                Set.of(Direction.Y),
                "xy",
                Set.of(Direction.values()),
                "none",
                Set.of()));
        return Optional.of(settings.each(Setting.LOG, typed -> Names.lookUp("axis", typed, byName)).stream()
                        .flatMap(Set::stream)
                        .collect(Collectors.toUnmodifiableSet()))
                .filter(axes -> settings.has(Setting.LOG));
    }
}
