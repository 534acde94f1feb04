package org.queuecheck.model.log;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.queuecheck.model.text.Names;

/** An instant, exact to 18 decimal places: {@code whole + fraction / 1e18}, with a fraction that is not negative. */
public record Stamp(long whole, long fraction) implements Comparable<Stamp> {
    static final int PLACES = 18;

    private static final long ONE = 1_000_000_000_000_000_000L;

    /** Epoch nanoseconds fit, and a difference does not overflow. */
    private static final BigDecimal LARGEST = BigDecimal.valueOf(4 * ONE);

    /** Reads a number as Java writes it. */
    static Stamp parse(String number) {
        int point = number.indexOf('.');
        int end = point < 0 ? number.length() : point;
        long whole = end <= PLACES ? digits(number, 0, end) : -1;
        long fraction = point < 0
                ? 0
                : number.length() - point - 1 <= PLACES ? fraction(number, point + 1, number.length()) : -1;
        if (whole >= 0 && fraction >= 0) {
            return new Stamp(whole, fraction);
        }
        BigDecimal value = new BigDecimal(number);
        if (value.abs().compareTo(LARGEST) > 0) {
            throw new BrokenLog(Names.quote(number) + " is out of range; arrivals run from -4e18 to 4e18");
        }
        BigDecimal rounded = value.setScale(PLACES, RoundingMode.HALF_EVEN);
        BigDecimal floor = rounded.setScale(0, RoundingMode.FLOOR);
        return new Stamp(
                floor.longValueExact(), rounded.subtract(floor).unscaledValue().longValueExact());
    }

    /** The value of at most 18 digits, or -1 if they are not all digits. */
    static long digits(String text, int from, int to) {
        long value = 0;
        for (int i = from; i < to; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return value;
    }

    /** The same for digits after a decimal mark, in units of 1e-18. */
    static long fraction(String text, int from, int to) {
        long value = digits(text, from, to);
        for (int places = to - from; places < PLACES && value > 0; places++) {
            value *= 10;
        }
        return value;
    }

    public Stamp minus(Stamp earlier) {
        long rest = fraction - earlier.fraction;
        return rest < 0 ? new Stamp(whole - earlier.whole - 1, rest + ONE) : new Stamp(whole - earlier.whole, rest);
    }

    /** The time since an earlier instant. It is formed exactly and only then rounded, so the origin does not show. */
    public double since(Stamp earlier) {
        Stamp gap = minus(earlier);
        long billion = 1_000_000_000;
        return gap.whole < 9_000_000 && gap.fraction % billion == 0
                ? (double) (gap.whole * billion + gap.fraction / billion) / 1e9
                : (double) gap.whole + (double) gap.fraction / 1e18;
    }

    public BigDecimal toDecimal() {
        return BigDecimal.valueOf(fraction, PLACES).stripTrailingZeros().add(BigDecimal.valueOf(whole));
    }

    @Override
    public int compareTo(Stamp other) {
        return whole != other.whole ? Long.compare(whole, other.whole) : Long.compare(fraction, other.fraction);
    }
}
