package org.queuecheck.reports.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.reports.notation.Labels;
import org.queuecheck.reports.notation.Phrase;

/** An axis: its range, its ticks, and where a value lies on it. */
record Scale(Phrase label, boolean logarithmic, double min, double max, List<Tick> ticks) {
    record Tick(double value, Phrase label) {}

    /** Values within this share of each other are drawn as one level, so that rounding does not look like a trend. */
    private static final double FLAT = 1e-6;

    private static final double MARGIN = 0.035;

    /** Evenly spaced places 0, 1, 2 and so on, with these names. */
    static Scale ofNames(Phrase label, List<Phrase> names) {
        List<Tick> ticks = IntStream.range(0, names.size())
                .mapToObj(i -> new Tick(i, names.get(i)))
                .toList();
        return new Scale(label, false, -0.5, names.size() - 0.5, ticks);
    }

    /** An axis that takes in both ends, with a small margin beyond each unless it is 0. */
    static Scale spanning(Phrase label, boolean logarithmic, double least, double most) {
        double size = Math.max(Math.abs(least), Math.abs(most));
        double pad = most - least > FLAT * size ? 0 : size == 0 ? 1 : 0.2 * size;
        double low = least - pad;
        double high = most + pad;
        if (logarithmic) {
            double factor = StrictMath.exp(MARGIN * (StrictMath.log(high) - StrictMath.log(low)));
            return of(label, true, low / factor, high * factor);
        }
        double margin = MARGIN * (high - low);
        return of(label, false, low == 0 ? 0 : low - margin, high + margin);
    }

    private static Scale of(Phrase label, boolean logarithmic, double min, double max) {
        List<BigDecimal> values = logarithmic && max / min > 6 ? powers(min, max) : steps(min, max);
        boolean plain = values.stream()
                .allMatch(value -> value.signum() == 0
                        || (value.abs().doubleValue() >= 1e-3 && value.abs().doubleValue() < 1e5));
        List<Tick> ticks = values.stream()
                .map(value -> new Tick(value.doubleValue(), Phrase.symbols(Labels.number(text(value, plain)))))
                .toList();
        return new Scale(label, logarithmic, min, max, ticks);
    }

    private static String text(BigDecimal value, boolean plain) {
        int exponent = value.precision() - value.scale() - 1;
        return plain || value.signum() == 0
                ? value.toPlainString()
                : value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Four to eight multiples of 1, 2 or 5 times a power of ten. */
    private static List<BigDecimal> steps(double min, double max) {
        double rough = (max - min) / 7;
        int power = (int) Math.floor(StrictMath.log10(rough));
        BigDecimal step = Stream.of(1, 2, 5, 10)
                .map(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(power).stripTrailingZeros())
                .filter(candidate -> candidate.doubleValue() >= rough)
                .findFirst()
                .orElseThrow();
        BigDecimal first =
                new BigDecimal(min).divide(step, 0, RoundingMode.CEILING).multiply(step);
        return Stream.iterate(first, value -> value.doubleValue() <= max, value -> value.add(step))
                .map(value -> value.signum() == 0 ? BigDecimal.ZERO : value)
                .toList();
    }

    /** Powers of ten: with their doubles and fivefolds on a short axis, and thinned out on a long one. */
    private static List<BigDecimal> powers(double min, double max) {
        int first = (int) Math.floor(StrictMath.log10(min));
        int last = (int) Math.ceil(StrictMath.log10(max));
        int stride = 1 + (last - first) / 9;
        List<Integer> digits = max / min < 700 ? List.of(1, 2, 5) : List.of(1);
        return IntStream.rangeClosed(first, last)
                .filter(power -> power % stride == 0)
                .boxed()
                .flatMap(power ->
                        digits.stream().map(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(power)))
                .filter(value -> value.doubleValue() >= min && value.doubleValue() <= max)
                .toList();
    }

    double clamp(double value) {
        return Math.max(min, Math.min(max, value));
    }

    /** From 0 at one end of the axis to 1 at the other. */
    double share(double value) {
        DoubleUnaryOperator measure = logarithmic ? StrictMath::log : DoubleUnaryOperator.identity();
        return (measure.applyAsDouble(clamp(value)) - measure.applyAsDouble(min))
                / (measure.applyAsDouble(max) - measure.applyAsDouble(min));
    }

    /** The lines of each tick's label, where the axis is so many characters long. */
    List<Phrase> wrapped(Tick tick, double length) {
        return tick.label.wrap(Math.max(12, length / ticks.size() - 1));
    }

    /** Whether the labels of the ticks would run into each other unless they were turned. */
    boolean isCrowded(double length) {
        return ticks.stream()
                .flatMap(tick -> wrapped(tick, length).stream())
                .anyMatch(line -> line.width() + 0.5 > length / ticks.size());
    }
}
