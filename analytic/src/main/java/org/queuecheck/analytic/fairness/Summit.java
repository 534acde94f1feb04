package org.queuecheck.analytic.fairness;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.enclosure.Enclosures;
import org.queuecheck.analytic.enclosure.Interval;
import org.queuecheck.analytic.enclosure.Midpoints;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.LawPieces;
import org.queuecheck.model.size.SizeLaw;

/**
 * The supremum of a curve over the sizes that can occur, and where it is, by branch and bound. A range goes if the
 * curve is lower there than somewhere else, or if it rises towards a neighbouring range.
 *
 * @param places the narrow ranges that may hold it; none if it is only approached towards infinity
 */
record Summit(Interval height, List<Box.Side> places) {
    /** A smooth top is flat, so this gives its height to about all digits. */
    private static final double NARROW = 1e-9;

    private record Range(Box.Side sizes, Interval value, boolean isFinal) {}

    /** For a law with no largest size, the curve must tend to 0. */
    static Summit of(Curve curve, SizeLaw law, BigFraction rho) {
        Box.Side load = Box.Side.at(rho);
        Curve slope = curve.slope();
        PriorityQueue<Range> ranges = new PriorityQueue<>(Comparator.comparingDouble(range -> -range.value.high()));
        Consumer<Box.Side> add = sizes -> ranges.add(new Range(sizes, curve.value(load, sizes, 2), false));
        LawPieces.support(law).forEach(add);
        boolean unbounded = law.largest().isEmpty();
        double reached = unbounded ? 0 : Double.NEGATIVE_INFINITY;
        List<Range> tops = new ArrayList<>();
        while (!ranges.isEmpty() && ranges.element().value.high() >= reached) {
            Range range = ranges.remove();
            Box.Side sizes = range.sizes;
            reached = Math.max(reached, range.value.low());
            if (range.isFinal) {
                tops.add(range);
            } else if (Curve.share(sizes) < NARROW) {
                ranges.add(new Range(sizes, curve.value(load, sizes, Enclosures.PRECISE), true));
            } else if (reached < 0 || curve.sign(load, sizes) >= 0) {
                int trend = Double.isInfinite(Curve.share(sizes)) ? 0 : slope.sign(load, sizes);
                if (trend == 0) {
                    BigFraction cut = Midpoints.between(sizes, law.mean())
                            .orElseThrow(() -> new Declined("the top does not show"));
                    Stream.of(new Box.Side(sizes.from(), cut), new Box.Side(cut, sizes.to()))
                            .forEach(add);
                } else if (LawPieces.isBreak(law, trend > 0 ? sizes.end() : sizes.from())) {
                    Box.Side end = SignChanges.end(sizes, trend > 0);
                    Box.Side place = Box.Side.at(trend > 0 ? end.end() : end.from());
                    ranges.add(new Range(place, curve.value(load, end, Enclosures.PRECISE), true));
                }
            }
        }
        double least = reached;
        tops.removeIf(top -> top.value.high() < least);
        Declined.unless(!unbounded || tops.isEmpty() || least > 0, "the top cannot be told from the limit");
        double most = tops.stream().mapToDouble(top -> top.value.high()).max().orElse(least);
        return new Summit(
                new Interval(least, most), tops.stream().map(Range::sizes).toList());
    }
}
