package org.queuecheck.model.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;

/** A rank as a function of one non-negative parameter v, along a line in size and age. */
public final class Track {
    private final Line line;
    private final double size;

    Track(Line line, double size) {
        this.line = line;
        this.size = size;
    }

    public double at(double v) {
        return line.at(size, v);
    }

    /** The absolute value of the slope, or 0 where there is none. */
    public double steepness(double v) {
        Region region = new Region();
        Span span = line.over(size, v, v, region);
        return region.mayBreak() ? 0 : Math.abs(span.mostSlope);
    }

    /** The monotone stretches of a range. With {@code eachStep}, every step of {@code floor} begins a new one. */
    public List<MonotonePiece> stretches(double from, double to, boolean eachStep) {
        List<MonotonePiece> stretches = new ArrayList<>();
        PieceFinder.Sink sink = (start, end, first, last, direction, stepped) ->
                stretches.add(new MonotonePiece(start, end, first, last, direction, stepped));
        new PieceFinder(line, eachStep, sink).run(size, from, to);
        return stretches;
    }

    /** The last double, going from {@code inside} towards {@code outside}, at which the rank passes the test. */
    public double edge(double inside, double outside, DoublePredicate test) {
        long in = Double.doubleToRawLongBits(inside);
        long out = Double.doubleToRawLongBits(outside);
        while (Math.abs(out - in) > 1) {
            long middle = in + (out - in) / 2;
            if (test.test(at(Double.longBitsToDouble(middle)))) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return Double.longBitsToDouble(in);
    }
}
