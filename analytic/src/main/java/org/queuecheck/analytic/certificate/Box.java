package org.queuecheck.analytic.certificate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A range for each coordinate, such as the load and the size. */
public record Box(List<Side> sides) {
    /** A null end is infinity. */
    public record Side(BigFraction from, @Nullable BigFraction to) {
        public static Side at(BigFraction point) {
            return new Side(point, point);
        }

        /** The least side that holds all of these, which must be finite. */
        public static Side hull(List<Side> sides) {
            return new Side(
                    Collections.min(sides.stream().map(Side::from).toList()),
                    Collections.max(sides.stream().map(Side::end).toList()));
        }

        /** The upper end, which must be finite. */
        public BigFraction end() {
            return requireNonNull(to);
        }

        public boolean isPoint() {
            return from.equals(to);
        }
    }

    public Box with(int coordinate, Side side) {
        List<Side> changed = new ArrayList<>(sides);
        changed.set(coordinate, side);
        return new Box(List.copyOf(changed));
    }

    public Box below(int coordinate, BigFraction cut) {
        return with(coordinate, new Side(sides.get(coordinate).from, cut));
    }

    public Box above(int coordinate, BigFraction cut) {
        return with(coordinate, new Side(cut, sides.get(coordinate).to));
    }
}
