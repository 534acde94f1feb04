package org.queuecheck.numeric.solver.quadrature;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a costly, non-negative function. Its arguments are grouped by their leading bits. A group that has
 * been asked about often enough gets a polynomial, or if none fits is halved; until then the function itself is used.
 */
public final class Interpolant {
    private static final int MANTISSA_BITS = 52;
    private static final int FEWEST_BITS = 12;

    private static final class Group {
        int asked;
        double @Nullable [][] values;
        Group @Nullable [] halves;
    }

    private final DoubleFunction<double[]> function;
    private final double tolerance;
    private final double[] floors;
    private final Map<Long, Group> binades = new HashMap<>();
    private final Map<Double, double[]> known = new HashMap<>();

    public Interpolant(DoubleFunction<double[]> function, double tolerance, double... floors) {
        this.function = function;
        this.tolerance = tolerance;
        this.floors = floors;
    }

    public double[] at(double argument) {
        long bits = Double.doubleToRawLongBits(argument);
        Group group = binades.computeIfAbsent(bits >> MANTISSA_BITS, key -> new Group());
        for (int free = MANTISSA_BITS;
                free >= FEWEST_BITS && Math.abs(argument) < 1e300 && Math.abs(argument) > 1e-300;
                free--) {
            long start = bits >> free << free;
            double from = Double.longBitsToDouble(start);
            double to = Double.longBitsToDouble(start + (1L << free));
            if (group.values == null && group.halves == null) {
                if (known.containsKey(argument) || ++group.asked < Chebyshev.NODES.length / 2) {
                    break;
                }
                fit(group, from, to);
            }
            if (group.values != null) {
                return Chebyshev.interpolate(group.values, (argument - from) / (to - from));
            }
            group = requireNonNull(group.halves)[(int) (bits >> (free - 1) & 1)];
        }
        return exactly(argument);
    }

    private void fit(Group group, double from, double to) {
        double[][] values = Chebyshev.sample(this::exactly, from, to);
        if (IntStream.range(0, floors.length)
                .allMatch(part -> Chebyshev.errorEstimate(values, part)
                        <= tolerance * (floors[part] + Math.min(values[0][part], values[values.length - 1][part])))) {
            group.values = values;
        } else {
            group.halves = new Group[] {new Group(), new Group()};
        }
    }

    private double[] exactly(double argument) {
        return known.computeIfAbsent(argument, function::apply);
    }
}
