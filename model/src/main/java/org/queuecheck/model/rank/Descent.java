package org.queuecheck.model.rank;

import java.util.ArrayDeque;
import java.util.Deque;
import org.queuecheck.model.formula.Formula;

/**
 * Tells whether a job's rank ever rises during its service. One proof serves a whole band of sizes, and only a job in a
 * band that has none is followed alone. Threads may share it.
 */
public final class Descent {
    /** A band is the sizes that agree in their exponent and their next three bits. */
    private static final int BAND_SHIFT = 49;

    private static final int MOST_BOXES = 1000;
    private static final double LEAST_SHARE = 0x1p-14;

    private enum Proof {
        FOUND,
        NOT_FOUND
    }

    private record Box(Bounds sizes, Bounds shares) {}

    /** Follows one job at a time through its service. */
    private static final class Follower {
        private final Survey survey;
        private double previous;
        private boolean hasRisen;

        Follower(Line service) {
            survey = new Survey(service, false, (from, to, first, last, direction, stepped) -> {
                hasRisen |= last > first || first > previous + 1e-13 * Math.abs(first);
                previous = last;
            });
        }

        boolean neverRises(double size) {
            previous = Double.POSITIVE_INFINITY;
            hasRisen = false;
            survey.run(size, 0, Math.nextDown(size));
            return !hasRisen;
        }
    }

    private final Formula formula;

    @SuppressWarnings("ThreadLocalUsage") // Each is for one rank, and goes with it.
    private final ThreadLocal<Follower> followers;

    /** By band, and null until it is tried. Threads that race for one write the same. */
    private final Proof[] proofs = new Proof[1 << (63 - BAND_SHIFT)];

    Descent(Line service, Formula formula) {
        this.formula = formula;
        followers = ThreadLocal.withInitial(() -> new Follower(service));
    }

    public boolean holdsFor(double size) {
        return isProvedFor(size) || followers.get().neverRises(size);
    }

    boolean isProvedFor(double size) {
        int band = (int) (Double.doubleToRawLongBits(Math.abs(size)) >> BAND_SHIFT);
        Proof proof = proofs[band];
        if (proof == null) {
            proof = prove(new Bounds(start(band), Math.nextDown(start(band + 1))));
            proofs[band] = proof;
        }
        return proof == Proof.FOUND;
    }

    private static double start(long band) {
        return Double.longBitsToDouble(band << BAND_SHIFT);
    }

    /** Quarters each box in which the rank may rise. Neighbours share their edge, so no jump falls between them. */
    private Proof prove(Bounds band) {
        Deque<Box> pending = new ArrayDeque<>();
        pending.push(new Box(band, new Bounds(0, 1)));
        for (int boxes = 0; !pending.isEmpty(); boxes++) {
            Box box = pending.pop();
            if (Trend.of(formula, box.sizes, box.shares).mayRise()) {
                if (boxes > MOST_BOXES || box.shares.high() - box.shares.low() <= LEAST_SHARE) {
                    return Proof.NOT_FOUND;
                }
                for (Bounds sizes : box.sizes.halves()) {
                    box.shares.halves().forEach(shares -> pending.push(new Box(sizes, shares)));
                }
            }
        }
        return Proof.FOUND;
    }
}
