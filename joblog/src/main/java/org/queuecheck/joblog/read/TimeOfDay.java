package org.queuecheck.joblog.read;

import org.jspecify.annotations.Nullable;
import org.queuecheck.model.log.Stamp;

/**
 * The {@code h:mm[:ss[.fraction]]} from {@code start} to {@code end} of a cell. It is scanned by hand: a formatter
 * keeps only nine decimals, and with a pattern a dated log takes half as long again to read.
 *
 * @param fraction in units of 1e-18 seconds
 */
record TimeOfDay(int start, int end, long hour, long minute, long second, long fraction) {
    /** The time whose first colon is at this place, or null. */
    static @Nullable TimeOfDay around(String cell, int colon) {
        int start = colon >= 2 && pair(cell, colon - 2) >= 0 ? colon - 2 : colon - 1;
        long hour = start < 0 ? -1 : Stamps.digits(cell, start, colon);
        long minute = pair(cell, colon + 1);
        int end = colon + 3;
        long second = 0;
        long fraction = 0;
        if (cell.startsWith(":", end)) {
            second = pair(cell, end + 1);
            end += 3;
            if (cell.startsWith(".", end) || cell.startsWith(",", end)) {
                int from = ++end;
                while (end < cell.length() && Stamps.digits(cell, end, end + 1) >= 0) {
                    end++;
                }
                fraction = Stamps.fraction(cell, from, Math.min(end, from + Stamp.PLACES));
            }
        }
        return hour < 0 || minute < 0 || second < 0 ? null : new TimeOfDay(start, end, hour, minute, second, fraction);
    }

    private static long pair(String cell, int from) {
        return from + 2 <= cell.length() ? Stamps.digits(cell, from, from + 2) : -1;
    }
}
