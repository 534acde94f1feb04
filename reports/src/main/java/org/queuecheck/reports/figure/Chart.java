package org.queuecheck.reports.figure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.model.Answer;
import org.queuecheck.reports.Shown;
import org.queuecheck.reports.notation.Labels;
import org.queuecheck.reports.notation.Phrase;
import org.queuecheck.reports.table.Dimensions;
import org.queuecheck.reports.table.Remarks;
import org.queuecheck.reports.table.Row;
import org.queuecheck.reports.table.SolveReport;
import org.queuecheck.verify.grid.Layout;
import org.queuecheck.verify.grid.Setting;
import org.queuecheck.verify.grid.Sweep;

/** A figure, ready for any format. */
public final class Chart {
    /** Positive values that span more than this factor get a logarithmic axis. */
    private static final double WIDE_RANGE = 40;

    /** Beyond this, the arithmetic of an axis could overflow. */
    private static final double LARGEST = 1e290;

    /** An exact value with a larger relative error is drawn with its bound. */
    private static final double VISIBLE = 0.05;

    private static final int MOST_NAMED = 8;

    final Scale x;
    final Scale y;
    final List<Series> series = new ArrayList<>();

    private final Layout layout;
    private final List<Row> rows;
    private final Horizontal horizontal;
    private final boolean logX;
    private final boolean logY;

    public Chart(Sweep sweep) {
        layout = sweep.grid().figure();
        rows = SolveReport.of(sweep).rows();
        horizontal = Horizontal.of(layout.horizontal(), rows);
        DoubleSummaryStatistics places = horizontal.positions().values().stream()
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        DoubleSummaryStatistics values = rows.stream()
                .mapToDouble(Chart::value)
                .filter(value -> Math.abs(value) < LARGEST)
                .summaryStatistics();
        logX = horizontal.isNumeric()
                && places.getMin() > 0
                && isLogarithmic(Layout.Direction.X, horizontal.looksGeometric());
        logY = values.getMax() > 0
                && isLogarithmic(
                        Layout.Direction.Y, values.getMin() > 0 && values.getMax() > WIDE_RANGE * values.getMin());
        Phrase xLabel =
                layout.xLabel().map(Phrase::words).orElse(horizontal.label().capitalised());
        x = horizontal.isNumeric()
                ? Scale.spanning(xLabel, logX, places.getMin(), places.getMax())
                : Scale.ofNames(xLabel, horizontal.names());
        int count = curves().size();
        // Over a name, the curves' markers stand side by side.
        double pitch = horizontal.isNumeric() ? 0 : Math.min(0.15, 0.7 / count);
        curves().forEach(curve ->
                series.add(series(curve, Pen.number(series.size()), pitch * (series.size() - (count - 1) / 2.0))));
        addFairLines();
        y = vertical();
    }

    private boolean isLogarithmic(Layout.Direction axis, boolean byDefault) {
        return layout.logarithmic().map(axes -> axes.contains(axis)).orElse(byDefault);
    }

    /** NaN if there is none. An exact value that cannot be told from 0 is 0. */
    private static double value(Row row) {
        if (row.answer() instanceof Answer.Bounded exact && Math.abs(exact.value()) <= exact.error()) {
            return 0;
        }
        return Objects.requireNonNullElse(Shown.of(row.answer()).value(), Double.NaN);
    }

    private boolean isDrawn(Row row) {
        return Math.abs(value(row)) < LARGEST && (!logY || value(row) > 0);
    }

    private Collection<List<Row>> curves() {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Layout.key(row.place(), layout.curves()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** A row that does not depend on the horizontal dimension, as a mean does not on x, lies at every place. */
    private Stream<Double> places(Row row) {
        String typed = row.place().get(layout.horizontal());
        return typed == null
                ? horizontal.positions().values().stream()
                : Stream.ofNullable(horizontal.positions().get(typed));
    }

    /** A lone curve is named by its policy. */
    private Phrase label(Row sample) {
        if (layout.curves().isEmpty() && !layout.horizontal().equals(Setting.POLICY.key())) {
            return Labels.policy(sample.policy());
        }
        return Phrase.join(
                ", ",
                layout.curves().stream()
                        .map(dimension -> Dimensions.standalone(dimension, sample))
                        .toList());
    }

    private Series series(List<Row> curve, Pen pen, double shift) {
        NavigableMap<Double, Row> exact = new TreeMap<>();
        NavigableMap<Double, Row> simulated = new TreeMap<>();
        for (Row row : curve) {
            places(row)
                    .forEach(place -> (Shown.of(row.answer()).jobs() == null ? exact : simulated)
                            .putIfAbsent(place + shift, row));
        }
        boolean isExact = exact.values().stream().anyMatch(row -> !Double.isNaN(value(row)));
        NavigableMap<Double, Row> joined = new TreeMap<>(simulated);
        joined.putAll(exact);
        List<List<Series.Point>> runs = new ArrayList<>(List.of(new ArrayList<>()));
        joined.forEach((place, row) -> {
            // An exact curve does not pass through a simulated point.
            if (!isDrawn(row) || (isExact && !exact.containsKey(place))) {
                runs.add(new ArrayList<>());
            } else {
                runs.get(runs.size() - 1).add(new Series.Point(place, value(row)));
            }
        });
        List<Series.Point> marks = new ArrayList<>();
        runs.stream()
                .filter(run -> isExact && (run.size() == 1 || !horizontal.isNumeric()))
                .forEach(marks::addAll);
        exact.forEach((place, row) -> {
            if (row.answer() instanceof Answer.Bounded bounded
                    && isDrawn(row)
                    && value(row) != 0
                    && bounded.error() > VISIBLE * Math.abs(bounded.value())) {
                marks.add(new Series.Point(
                        place, value(row), value(row) - bounded.error(), value(row) + bounded.error(), false));
            }
        });
        simulated.forEach((place, row) -> {
            // The average of a run says nothing about a mean that is known to be infinite.
            if (isDrawn(row) && !Double.isInfinite(value(joined.getOrDefault(place, row)))) {
                double halfWidth =
                        Objects.requireNonNullElse(Shown.of(row.answer()).error(), 0.0);
                marks.add(new Series.Point(place, value(row), value(row) - halfWidth, value(row) + halfWidth, true));
            }
        });
        boolean infinite = joined.values().stream().allMatch(row -> Double.isInfinite(value(row)));
        Phrase label = Phrase.join(" ", List.of(label(curve.get(0)), Phrase.words(infinite ? "(infinite)" : "")));
        return new Series(
                label,
                pen,
                runs.stream()
                        .filter(run -> run.size() > 1 && horizontal.isNumeric())
                        .toList(),
                marks,
                isExact);
    }

    /** One for each different level or curve of 1/(1 - rho). Only the first is in the legend. */
    private void addFairLines() {
        Set<List<Series.Point>> lines = new LinkedHashSet<>();
        for (List<Row> curve : curves()) {
            NavigableMap<Double, Series.Point> points = new TreeMap<>();
            for (Row row : curve) {
                row.cell()
                        .fairSlowdown()
                        .ifPresent(fair ->
                                places(row).forEach(place -> points.put(place, new Series.Point(place, fair))));
            }
            List<Double> levels =
                    points.values().stream().map(Series.Point::y).distinct().toList();
            if (levels.size() == 1) {
                lines.add(List.of(new Series.Point(x.min(), levels.get(0)), new Series.Point(x.max(), levels.get(0))));
            } else if (levels.size() > 1) {
                lines.add(List.copyOf(points.values()));
            }
        }
        if (!lines.isEmpty()) {
            series.add(new Series(
                    Phrase.words("fair, ").and(Phrase.symbols("1/(1 − ρ)")),
                    Pen.REFERENCE,
                    List.copyOf(lines),
                    List.of(),
                    true));
        }
    }

    /** The axis takes in every value, and the intervals unless they would dwarf the values. */
    private Scale vertical() {
        List<Series.Point> points = series.stream().flatMap(Series::points).toList();
        Phrase quantity = Dimensions.quantity(rows);
        Phrase label = layout.yLabel()
                .map(Phrase::words)
                .orElse((quantity.isEmpty() ? Phrase.words("value") : quantity).capitalised());
        if (points.isEmpty()) {
            return Scale.spanning(label, false, 0, 1);
        }
        DoubleSummaryStatistics values =
                points.stream().mapToDouble(Series.Point::y).summaryStatistics();
        double reach = Math.max(values.getMax() - values.getMin(), Math.abs(values.getMax())) / 2;
        double least = Math.max(
                points.stream().mapToDouble(Series.Point::low).min().orElseThrow(),
                logY ? values.getMin() / 2 : values.getMin() - reach);
        double most = Math.min(
                points.stream().mapToDouble(Series.Point::high).max().orElseThrow(),
                logY ? 2 * values.getMax() : values.getMax() + reach);
        return Scale.spanning(label, logY, !logY && values.getMin() >= 0 && least < 0.4 * most ? 0 : least, most);
    }

    /** The curves that have a name, and what an open marker means if there are any. */
    List<Series> legend() {
        Optional<Series> simulated = series.stream()
                .flatMap(each -> each.marks().stream())
                .filter(Series.Point::simulated)
                .findFirst()
                .map(point -> new Series(Phrase.words("simulated"), Pen.REFERENCE, List.of(), List.of(point), false));
        return Stream.concat(series.stream().filter(each -> !each.label().isEmpty()), simulated.stream())
                .toList();
    }

    /** The width of the legend's widest entry, in characters. */
    double legendWidth() {
        return legend().stream().mapToDouble(each -> each.label().width()).max().orElse(0);
    }

    /** How many entries of the legend go side by side in so many characters, in rows that are as even as can be. */
    int legendColumns(double room) {
        int count = Math.max(1, legend().size());
        int most = Math.max(1, (int) (room / (legendWidth() + 8)));
        int rowCount = (count + most - 1) / most;
        return (count + rowCount - 1) / rowCount;
    }

    /** What the figure shows, in a few words. */
    public Phrase title() {
        return y.label().and(" against ").and(layout.xLabel().map(Phrase::words).orElse(horizontal.label()));
    }

    /** Sentences for the caption: what is fixed, what is simulated, and what could not be drawn. */
    public Phrase notes() {
        List<Phrase> notes = new ArrayList<>(List.of(Dimensions.setting(rows, layout.all())));
        boolean exact = series.stream()
                        .anyMatch(each -> each.isExact()
                                && !each.lines().isEmpty()
                                && !each.pen().equals(Pen.REFERENCE))
                && rows.stream().noneMatch(row -> row.answer() instanceof Answer.Approximation);
        String lines = series.stream().allMatch(Series::isExact) ? "Curves" : "Thick curves";
        notes.add(Remarks.simulation(
                rows, (exact ? lines + " are exact; open" : "Open") + " markers are simulated, with"));
        Map<String, Set<String>> subjects = new LinkedHashMap<>();
        rows.forEach(row -> remark(row)
                .ifPresent(note -> subjects.computeIfAbsent(note, key -> new LinkedHashSet<>())
                        .add(label(row).text())));
        subjects.forEach((note, labels) -> notes.add(Phrase.prose(note)
                .and(
                        labels.contains("") || labels.size() > MOST_NAMED
                                ? ""
                                : " (" + String.join(layout.curves().size() > 1 ? "; " : ", ", labels) + ")")));
        return Phrase.join(
                " ",
                notes.stream()
                        .filter(note -> !note.isEmpty())
                        .map(note -> note.capitalised().and("."))
                        .toList());
    }

    /** A caption has no room for the reason of each doubtful interval; the data give it. */
    private Optional<String> remark(Row row) {
        if (!isDrawn(row) && !Double.isNaN(value(row))) {
            return Optional.of(
                    Double.isInfinite(value(row))
                            ? "infinite values are not drawn"
                            : "values that the axis cannot show are not drawn");
        }
        return Remarks.about(row.answer())
                .map(note -> row.answer() instanceof Answer.Estimate ? "some intervals may be too narrow" : note);
    }
}
