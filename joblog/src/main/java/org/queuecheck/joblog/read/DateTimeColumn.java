package org.queuecheck.joblog.read;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.log.LogOptions.DateOrder;
import org.queuecheck.model.log.Stamp;
import org.queuecheck.model.text.Names;

/**
 * The date-times of one column, as seconds. Each is a time of day with a date before it and a zone after it. Those two
 * seldom change from row to row, so they are parsed only when they do.
 */
final class DateTimeColumn {
    /** Dates were taken as day first, and a later one shows that they are not. */
    static final class MonthComesFirst extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private static final int DAY = 86_400;
    private static final Pattern COMPACT = Pattern.compile(
            "((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)[T _-]?([0-2]\\d)([0-5]\\d)([0-5]\\d)((?:\\.\\d+)?(?:Z|[+-]\\d{4})?)");
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ");
    private static final Pattern DATE =
            Pattern.compile("(\\d{1,4}|[a-z]{3,9})([-/. ]) ?(\\d{1,2}|[a-z]{3,9})[-/., ] ?(\\d{1,4})");
    private static final Pattern AFTER = Pattern.compile(
            " ?(?<half>[ap]m)? ?(?<name>[a-z]{1,5})? ?(?<offset>[+-]\\d\\d(:?\\d\\d)?)?( [a-z]{3,5}|\\[[\\w/+-]+\\])? ?(?<year>\\d{4})?\\]?");

    private @Nullable DateOrder order;
    private @Nullable String guessedDate;
    private @Nullable String doubtfulDate;
    private @Nullable String style;

    private String before = "\n";
    private String after = "";
    private long midnight;
    private String half = "";
    private boolean dated;
    private long lastClock;

    DateTimeColumn(@Nullable DateOrder stated, List<String> sample) {
        order = stated;
        for (int i = 0; i < sample.size() && order == null; i++) {
            DateTimeColumn trial = new DateTimeColumn(null, List.of());
            order = trial.accepts(sample.get(i)) ? trial.order : null;
        }
    }

    static boolean isOne(String cell) {
        return cell.length() >= 4 && cell.length() <= 80 && new DateTimeColumn(null, List.of()).accepts(cell);
    }

    private boolean accepts(String cell) {
        try {
            return read(cell) != null;
        } catch (BrokenLog impossible) {
            return false;
        }
    }

    /** Null if the cell is not written as a date or a time. */
    @Nullable
    Stamp read(String cell) {
        int colon = cell.indexOf(':');
        // The web servers' 10/Oct/2000:13:55:36 has a colon after the year.
        if (colon >= 4 && Stamps.digits(cell, colon - 4, colon) >= 0) {
            colon = cell.indexOf(':', colon + 1);
        }
        if (colon < 0) {
            Matcher compact = COMPACT.matcher(cell);
            return compact.matches()
                    ? read(compact.replaceFirst("$1-$2-$3T$4:$5:$6$7"))
                    : cell.isEmpty() || !surround(cell, "", cell) ? null : new Stamp(midnight, 0);
        }
        int start = colon >= 2 && Stamps.digits(cell, colon - 2, colon) >= 0 ? colon - 2 : colon - 1;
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
        if (hour < 0 || minute < 0 || second < 0) {
            return null;
        }
        boolean same = start == before.length()
                && cell.startsWith(before)
                && cell.length() - end == after.length()
                && cell.endsWith(after);
        if (!same && !surround(cell.substring(0, start), cell.substring(end), cell)) {
            return null;
        }
        if (minute > 59
                || second > 60
                || (!half.isEmpty() && hour > 12)
                || (dated && hour > (minute + second + fraction == 0 ? 24 : 23))) {
            throw new BrokenLog(Names.quote(cell) + " is not a time of day");
        }
        long clock = 3600 * (half.isEmpty() ? hour : hour % 12 + (half.equals("pm") ? 12 : 0)) + 60 * minute + second;
        if (!dated && clock < lastClock - DAY / 2) {
            throw new BrokenLog(
                    Names.quote(cell) + " has no date, and may be after midnight or out of order; add the dates");
        }
        lastClock = clock;
        return new Stamp(midnight + clock, fraction);
    }

    private static long pair(String cell, int from) {
        return from + 2 <= cell.length() ? Stamps.digits(cell, from, from + 2) : -1;
    }

    /** Takes in the text on both sides of the time of day, and tells whether it is a date and a zone. */
    private boolean surround(String prefix, String suffix, String cell) {
        Matcher zone = AFTER.matcher(suffix.toLowerCase(Locale.ROOT).replace('\u202F', ' '));
        if (prefix.length() > 60 || !zone.matches()) {
            return false;
        }
        String date = WEEKDAY.matcher(prefix.toLowerCase(Locale.ROOT)
                                .replaceAll("^\\[|[t_:, ]+$", "")
                                .replaceAll(" +", " "))
                        .replaceFirst("")
                + (zone.group("year") == null ? "" : " " + zone.group("year"));
        try {
            LocalDate day = prefix.isEmpty() ? LocalDate.EPOCH : day(date);
            if (day == null) {
                return false;
            }
            String name = Objects.requireNonNullElse(zone.group("name"), "");
            String offset = zone.group("offset");
            requireStyle(
                    (prefix.isEmpty() ? "no date and " : "")
                            + (offset != null || Set.of("z", "utc", "gmt").contains(name)
                                    ? "an offset from UTC"
                                    : name.isEmpty() ? "no zone" : "the zone " + name.toUpperCase(Locale.ROOT)),
                    cell);
            midnight = day.toEpochDay() * DAY
                    - (offset == null ? 0 : ZoneOffset.of(offset).getTotalSeconds());
        } catch (DateTimeException e) {
            throw new BrokenLog(Names.quote(cell) + " is not a date that exists"
                    + (order == null ? "" : ", read " + Names.of(order)));
        }
        before = prefix;
        after = suffix;
        dated = !prefix.isEmpty();
        half = Objects.requireNonNullElse(zone.group("half"), "");
        return true;
    }

    private void requireStyle(String found, String cell) {
        if (style != null && !style.equals(found)) {
            throw new BrokenLog(Names.quote(cell) + " has " + found + ", but earlier arrivals have " + style
                    + "; write all alike, with offsets such as +01:00 if the zone changes");
        }
        style = found;
    }

    private @Nullable LocalDate day(String date) {
        Matcher parts = DATE.matcher(date);
        if (!parts.matches()) {
            return null;
        }
        int first = number(parts.group(1));
        int second = number(parts.group(3));
        int third = number(parts.group(4));
        boolean firstIsName = Character.isLetter(date.charAt(0));
        boolean secondIsName = Character.isLetter(parts.group(3).charAt(0));
        String separator = parts.group(2);
        if (first < 0 || second < 0 || (separator.equals(" ") && firstIsName == secondIsName)) {
            return null;
        }
        if (!firstIsName && parts.group(1).length() == 4) {
            return LocalDate.of(first, second, third);
        }
        int yearDigits = parts.group(4).length();
        if (yearDigits != 4 && (yearDigits != 2 || (separator.equals("-") && !secondIsName))) {
            return null;
        }
        int year = yearDigits == 4 ? third : third + (third < 70 ? 2000 : 1900);
        boolean dayFirst = secondIsName
                || (!firstIsName && ((separator.equals(".") && order == null) || isDayFirst(first, second, date)));
        return dayFirst ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
    }

    /** The value of digits, or the number of an English month; -1 for another word. */
    private static int number(String part) {
        return Character.isDigit(part.charAt(0))
                ? Integer.parseInt(part)
                : Stream.of(Month.values())
                        .filter(month -> Names.of(month).startsWith(part))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(-1);
    }

    /** Until a number above 12 tells, the day is taken to come first. */
    private boolean isDayFirst(int first, int second, String date) {
        if (order == null && Math.max(first, second) > 12) {
            if (first <= 12 && guessedDate != null) {
                throw new MonthComesFirst();
            }
            order = first > 12 ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
        } else if (order == null) {
            guessedDate = guessedDate == null ? date : guessedDate;
            doubtfulDate = doubtfulDate == null && !date.equals(guessedDate) ? date : doubtfulDate;
        }
        return order != DateOrder.MONTH_FIRST;
    }

    /** Within one day the order of day and month changes no gap; over several it does. */
    void requireSettled() {
        if (order == null && doubtfulDate != null) {
            throw new BrokenLog("dates such as " + Names.quote(doubtfulDate)
                    + " are ambiguous; give --dates day-first or --dates month-first");
        }
    }
}
