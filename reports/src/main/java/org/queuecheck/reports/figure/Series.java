package org.queuecheck.reports.figure;

import java.util.List;
import java.util.stream.Stream;
import org.queuecheck.reports.notation.Phrase;

/**
 * One curve of a figure.
 *
 * @param lines unbroken runs of points; a value that cannot be drawn ends a run
 * @param marks points that get a marker: simulated ones, and exact ones that no line passes through
 * @param isExact whether the lines are exact values, and do not merely join simulated ones
 */
record Series(Phrase label, Pen pen, List<List<Point>> lines, List<Point> marks, boolean isExact) {
    /** {@code low} and {@code high} are the ends of an interval, and equal {@code y} if there is none. */
    record Point(double x, double y, double low, double high, boolean simulated) {
        Point(double x, double y) {
            this(x, y, y, y, false);
        }
    }

    Stream<Point> points() {
        return Stream.concat(lines.stream().flatMap(List::stream), marks.stream());
    }

    /** The line's width in points. */
    double weight() {
        return pen.equals(Pen.REFERENCE) ? 0.7 : isExact ? 1.1 : 0.6;
    }
}
