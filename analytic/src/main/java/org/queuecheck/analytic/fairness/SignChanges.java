package org.queuecheck.analytic.fairness;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.enclosure.Enclosures;
import org.queuecheck.analytic.enclosure.Interval;
import org.queuecheck.analytic.enclosure.Midpoints;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.LawPieces;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/** Where a curve is positive and where negative, over all the sizes that can occur, at one load. */
record SignChanges(Curve curve, Curve slope, SizeLaw law, Box.Side load) {
    /** A root is left in a gap no wider than this share of it. */
    private static final double GAP = 1e-13;

    private static final double NARROW = 0.1;
    private static final BigFraction HAIR = new BigFraction(10).pow(-15);

    /** The sign is 0 in a gap where it does not show. */
    record Stretch(Box.Side sizes, int sign) {}

    /** In rising order. They are found as they are asked for. */
    Stream<Stretch> of(List<Box.Side> pieces) {
        Deque<Stretch> pending = new ArrayDeque<>();
        Deque<Box.Side> open = new ArrayDeque<>(pieces);
        return Stream.generate(() -> {
                    while (pending.isEmpty() && !open.isEmpty()) {
                        Box.Side sizes = open.pop();
                        settle(sizes).ifPresentOrElse(pending::addAll, () -> {
                            BigFraction cut = Midpoints.between(sizes, law.mean())
                                    .orElseThrow(() -> new Declined("the sign does not show"));
                            open.push(new Box.Side(cut, sizes.to()));
                            open.push(new Box.Side(sizes.from(), cut));
                        });
                    }
                    return Optional.ofNullable(pending.poll());
                })
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream);
    }

    /** The very start or end of an open range, which stands for the limit there. */
    static Box.Side end(Box.Side sizes, boolean upper) {
        BigFraction at = upper ? sizes.end() : sizes.from();
        BigFraction hair = Rationals.min(at, sizes.end().subtract(sizes.from()).multiply(100))
                .multiply(HAIR);
        return upper ? new Box.Side(at.subtract(hair), at) : new Box.Side(at, at.add(hair));
    }

    private Optional<List<Stretch>> settle(Box.Side sizes) {
        double share = Curve.share(sizes);
        int sign = share < NARROW && share >= GAP ? signFromStart(sizes) : curve.sign(load, sizes);
        if (sign != 0 || share < GAP) {
            return Optional.of(List.of(new Stretch(sizes, sign)));
        }
        if (Double.isInfinite(share) || slope.sign(load, sizes) == 0) {
            return Optional.empty();
        }
        // Where the curve only rises or only falls, its ends tell all.
        int first = curve.sign(load, end(sizes, false));
        int last = curve.sign(load, end(sizes, true));
        if (first == 0 || last == 0) {
            return Optional.empty();
        }
        if (first == last) {
            return Optional.of(List.of(new Stretch(sizes, first)));
        }
        BigFraction below = border(sizes, first, true);
        BigFraction above = border(new Box.Side(below, sizes.to()), last, false);
        return Optional.of(List.of(
                new Stretch(new Box.Side(sizes.from(), below), first),
                new Stretch(new Box.Side(below, above), 0),
                new Stretch(new Box.Side(above, sizes.to()), last)));
    }

    /** By the mean value theorem, which is far sharper on a flat top than the range of the formula. */
    private int signFromStart(Box.Side sizes) {
        Interval length = Interval.of(sizes.end().subtract(sizes.from()));
        Interval change = slope.value(load, sizes, 0).times(length.hull(Interval.ZERO));
        Box.Side start = LawPieces.isBreak(law, sizes.from()) ? end(sizes, false) : Box.Side.at(sizes.from());
        return IntStream.of(2, Enclosures.PRECISE)
                .map(level -> curve.value(load, start, level).plus(change).sign())
                .filter(sign -> sign != 0)
                .findFirst()
                .orElse(0);
    }

    /** How far from one end the sign is sure to be that end's. */
    private BigFraction border(Box.Side sizes, int sign, boolean fromBelow) {
        Box.Side unsure = sizes;
        if (!fromBelow) {
            // The other border is known, and this one is seldom far from it.
            Box.Side beside =
                    new Box.Side(sizes.from(), Rationals.round(Rationals.toDouble(sizes.from()) * (1 + 1e3 * GAP), 17));
            boolean holdsIt = Curve.share(sizes) > 2e3 * GAP && curve.sign(load, Box.Side.at(beside.end())) == sign;
            unsure = holdsIt ? beside : sizes;
        }
        unsure = narrowed(unsure, GAP, law, cut -> (curve.sign(load, Box.Side.at(cut)) == sign) == fromBelow);
        return fromBelow ? unsure.from() : unsure.end();
    }

    /** Halves a range until it is no wider than this share of its start. The test says whether to keep what is above a cut. */
    static Box.Side narrowed(Box.Side sizes, double share, SizeLaw law, Predicate<BigFraction> keepsUpper) {
        Box.Side range = sizes;
        while (Curve.share(range) > share) {
            BigFraction cut = Midpoints.between(range, law.mean()).orElseThrow();
            range = keepsUpper.test(cut) ? new Box.Side(cut, range.to()) : new Box.Side(range.from(), cut);
        }
        return range;
    }
}
