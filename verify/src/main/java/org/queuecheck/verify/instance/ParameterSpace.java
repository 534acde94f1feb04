package org.queuecheck.verify.instance;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.ArithmeticUtils;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.claim.Numbers;

/** The values that a claim's parameters range over, and the moves between them. */
record ParameterSpace(SortedMap<String, Numbers> ranges) {
    /** A grid over intervals is thinned to about so many points. */
    private static final int MOST_IN_A_GRID = 60;

    private static final int MOST_CORNERS = 32;
    private static final int DIGITS = 6;

    /** The number of parameters that range over an interval. */
    long dimensions() {
        return ranges.values().stream().filter(numbers -> !numbers.isFinite()).count();
    }

    /** The number of combinations, if no parameter ranges over an interval. */
    double combinations() {
        return ranges.values().stream()
                .mapToDouble(numbers -> numbers.ranges().size())
                .reduce(1, (a, b) -> a * b);
    }

    /** Each parameter so far along its range, where the shares are in the order of the names. */
    SortedMap<String, BigFraction> at(List<Double> shares) {
        SortedMap<String, BigFraction> values = new TreeMap<>();
        ranges.forEach((name, numbers) -> values.put(name, along(numbers, shares.get(values.size()), 3)));
        return values;
    }

    /** The number of parameters with more than one value. */
    int varying() {
        return (int) ranges.values().stream().filter(ParameterSpace::varies).count();
    }

    private static boolean varies(Numbers numbers) {
        return numbers.ranges().size() > 1 || !numbers.isFinite();
    }

    /** As {@link #at}, with shares for the parameters that vary alone, and finely enough for an optimiser. */
    SortedMap<String, BigFraction> varyingAt(List<Double> shares) {
        Iterator<Double> next = shares.iterator();
        SortedMap<String, BigFraction> values = new TreeMap<>();
        ranges.forEach((name, numbers) -> values.put(name, along(numbers, varies(numbers) ? next.next() : 0, DIGITS)));
        return values;
    }

    /** The combinations of listed values and ends of ranges. Of too many, an even spread in which each is tried. */
    List<SortedMap<String, BigFraction>> corners() {
        List<SortedMap<String, BigFraction>> corners = List.of(new TreeMap<>());
        for (Map.Entry<String, Numbers> each : ranges.entrySet()) {
            List<BigFraction> ends = each.getValue().ends();
            List<SortedMap<String, BigFraction>> earlier = corners;
            int most = Math.max(MOST_CORNERS, Math.max(earlier.size(), ends.size()));
            corners = new ArrayList<>();
            // The two lists are gone through side by side, with a shift whenever the pairs would repeat.
            for (int i = 0; i < Math.min((long) earlier.size() * ends.size(), most); i++) {
                int shift = i / ArithmeticUtils.lcm(earlier.size(), ends.size());
                corners.add(with(earlier.get(i % earlier.size()), each.getKey(), ends.get((i + shift) % ends.size())));
            }
        }
        return corners;
    }

    /** A plain point away from the ends. */
    SortedMap<String, BigFraction> typical(int index) {
        return at(IntStream.range(0, ranges.size())
                .mapToObj(i -> (5 + 7 * index + 3 * i) % 9 / 10.0 + 0.1)
                .toList());
    }

    /** Positive ranges are taken on a log scale. */
    private static BigFraction along(Numbers numbers, double share, int digits) {
        double position =
                Math.min(share * numbers.ranges().size(), numbers.ranges().size() - 1e-12);
        Numbers.Range range = numbers.ranges().get((int) position);
        if (share % 1 == 0 || range.low().equals(range.high())) {
            return share == 0 ? range.low() : range.high();
        }
        double low = Rationals.toDouble(range.low());
        double high = Rationals.toDouble(range.high());
        double value = low > 0
                ? StrictMath.exp(StrictMath.log(low) * (1 - position % 1) + StrictMath.log(high) * (position % 1))
                : low * (1 - position % 1) + high * (position % 1);
        return range.nearest(Rationals.round(value, high - low < 0.1 * Math.abs(value) ? 2 * DIGITS : digits));
    }

    /** Every combination if they are finite, and otherwise a coarse grid. */
    List<SortedMap<String, BigFraction>> grid() {
        List<SortedMap<String, BigFraction>> grid = List.of(new TreeMap<>());
        boolean whole = dimensions() == 0 && combinations() <= Space.MOST_LISTED;
        for (Map.Entry<String, Numbers> each : ranges.entrySet()) {
            Set<BigFraction> values = new TreeSet<>(each.getValue().ends());
            DoubleStream.of(0.17, 0.33, 0.5, 0.67, 0.83).forEach(share -> values.add(along(each.getValue(), share, 3)));
            List<SortedMap<String, BigFraction>> all = grid.stream()
                    .flatMap(point -> values.stream().map(value -> with(point, each.getKey(), value)))
                    .toList();
            int stride = whole ? 1 : 1 + all.size() / MOST_IN_A_GRID;
            grid = Lists.partition(all, stride).stream().map(run -> run.get(0)).toList();
        }
        return grid;
    }

    /** One parameter a step away: a change in a logarithm, or a share of a range that includes 0. */
    SortedMap<String, BigFraction> moved(SortedMap<String, BigFraction> point, String name, double step) {
        Numbers.Range hull = requireNonNull(ranges.get(name)).hull();
        double width = Rationals.toDouble(hull.high().subtract(hull.low()));
        double old = Rationals.toDouble(requireNonNull(point.get(name)));
        double moved = hull.low().signum() > 0 ? old * Math.exp(step) : old + step * width / 4;
        return nearest(point, name, Rationals.round(moved, DIGITS));
    }

    /** The point with one parameter as near to this value as its range allows. */
    SortedMap<String, BigFraction> nearest(SortedMap<String, BigFraction> point, String name, BigFraction value) {
        return with(point, name, requireNonNull(ranges.get(name)).nearest(value));
    }

    private static SortedMap<String, BigFraction> with(
            SortedMap<String, BigFraction> point, String name, BigFraction value) {
        SortedMap<String, BigFraction> changed = new TreeMap<>(point);
        changed.put(name, value);
        return changed;
    }
}
