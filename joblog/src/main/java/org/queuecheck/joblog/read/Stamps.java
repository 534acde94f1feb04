package org.queuecheck.joblog.read;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.queuecheck.model.log.Stamp;
import org.queuecheck.model.text.Names;

/** Reads instants from decimal digits, without rounding to a double. */
final class Stamps {
    /** Epoch nanoseconds fit, and a difference does not overflow. */
    private static final BigDecimal LARGEST = new BigDecimal("4e18");

    private Stamps() {}

    /** Reads a number as Java writes it. */
    static Stamp parse(String number) {
        int point = number.indexOf('.');
        int end = point < 0 ? number.length() : point;
        long whole = end <= Stamp.PLACES ? digits(number, 0, end) : -1;
        long fraction = point < 0
                ? 0
                : number.length() - point - 1 <= Stamp.PLACES ? fraction(number, point + 1, number.length()) : -1;
        if (whole >= 0 && fraction >= 0) {
            return new Stamp(whole, fraction);
        }
        BigDecimal value = new BigDecimal(number);
        if (value.abs().compareTo(LARGEST) > 0) {
            throw new BrokenLog(Names.quote(number) + " is out of range; arrivals run from -4e18 to 4e18");
        }
        BigDecimal rounded = value.setScale(Stamp.PLACES, RoundingMode.HALF_EVEN);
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
        for (int places = to - from; places < Stamp.PLACES && value > 0; places++) {
            value *= 10;
        }
        return value;
    }
}
