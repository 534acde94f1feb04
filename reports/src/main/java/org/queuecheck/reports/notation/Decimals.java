package org.queuecheck.reports.notation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.queuecheck.model.text.Rationals;

/** Numbers as text, with only the digits that their error supports. */
public final class Decimals {
    private static final int MOST_DIGITS = 12;

    private Decimals() {}

    public static String plain(double value, int digits) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        return Rationals.format(Rationals.round(value, digits));
    }

    /** The value down to the second digit of its error. */
    public static String value(double value, double error) {
        double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2;
        return plain(value, error == 0 || value == 0 ? MOST_DIGITS : (int) Math.max(1, Math.min(MOST_DIGITS, digits)));
    }

    /** Two digits, rounded up. */
    public static String error(double error) {
        BigDecimal bound = new BigDecimal(error).round(new MathContext(2, RoundingMode.UP));
        return error == 0 ? "0" : Rationals.format(bound.stripTrailingZeros());
    }

    public static String withError(double value, double error) {
        return value(value, error) + (error == 0 ? "" : " +- " + error(error));
    }

    public static String percent(double share) {
        return plain(100 * share, 8) + "%";
    }
}
