package org.queuecheck.joblog.read;

import com.google.common.base.Ascii;
import java.text.ParsePosition;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.log.LogOptions.DateOrder;
import org.queuecheck.model.text.Names;

/** The dates of one column, which share one order of day and month. */
final class Dates {
    /** Dates were taken as day first, and a later one shows that they are not. */
    static final class MonthComesFirst extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private static final Pattern FIELDS =
            Pattern.compile("(\\d{1,4}|[a-z]{3,9})(?<separator>[-/. ]) ?(\\d{1,2}|[a-z]{3,9})[-/., ] ?(\\d{1,4})");

    /** Numbers between blanks are no date, and 24-01-31 does not show which number is the year. */
    private static final Pattern NO_DATE = Pattern.compile("\\d+ [^a-z]*|(\\d{1,3}|[a-z]+)-[^a-z]*\\D\\d\\d");

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d");
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("M");
    private static final DateTimeFormatter MONTH_NAME = monthName();
    private static final DateTimeFormatter FULL_YEAR =
            new DateTimeFormatterBuilder().appendValue(ChronoField.YEAR, 4).toFormatter();
    private static final DateTimeFormatter YEAR = new DateTimeFormatterBuilder()
            .appendOptional(FULL_YEAR)
            .optionalStart()
            .appendValueReduced(ChronoField.YEAR, 2, 2, 1970)
            .toFormatter();

    private static final DateTimeFormatter DAY_FIRST = of(DAY, MONTH, YEAR);
    private static final DateTimeFormatter MONTH_FIRST = of(MONTH, DAY, YEAR);
    private static final List<DateTimeFormatter> UNAMBIGUOUS = List.of(
            of(FULL_YEAR, MONTH, DAY),
            of(FULL_YEAR, MONTH_NAME, DAY),
            of(DAY, MONTH_NAME, YEAR),
            of(MONTH_NAME, DAY, YEAR));

    private @Nullable DateOrder order;

    /** The first date that was read without knowing the order, and the first that differs from it. */
    private @Nullable String firstGuessed;

    private @Nullable String secondGuessed;

    Dates(@Nullable DateOrder order) {
        this.order = order;
    }

    private static DateTimeFormatter of(DateTimeFormatter first, DateTimeFormatter second, DateTimeFormatter third) {
        DateTimeFormatterBuilder date = new DateTimeFormatterBuilder();
        date.append(first).appendLiteral(' ').append(second).appendLiteral(' ').append(third);
        return date.toFormatter(Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
    }

    /** In English, cut to three letters or more. */
    private static DateTimeFormatter monthName() {
        DateTimeFormatterBuilder names = new DateTimeFormatterBuilder();
        for (int letters = "september".length(); letters >= 3; letters--) {
            Map<Long, String> cut = new HashMap<>();
            for (Month month : Month.values()) {
                cut.put((long) month.getValue(), Ascii.truncate(Names.of(month), letters, ""));
            }
            names.optionalStart().appendText(ChronoField.MONTH_OF_YEAR, cut).optionalEnd();
        }
        return names.toFormatter();
    }

    /** Null while no date has shown it. */
    @Nullable
    DateOrder order() {
        return order;
    }

    /**
     * Null if the text, in lower case, is not written as a date.
     *
     * @throws java.time.DateTimeException if there is no such day
     */
    @Nullable
    LocalDate read(String text) {
        Matcher parts = FIELDS.matcher(text);
        if (!parts.matches() || NO_DATE.matcher(text).matches()) {
            return null;
        }
        boolean dotted = parts.group("separator").equals(".");
        String fields = String.join(" ", parts.group(1), parts.group(3), parts.group(4));
        for (DateTimeFormatter format : UNAMBIGUOUS) {
            if (parse(format, fields) != null) {
                return LocalDate.parse(fields, format);
            }
        }
        TemporalAccessor dayFirst = parse(DAY_FIRST, fields);
        if (dayFirst == null) {
            return null;
        }
        if (order == null && !dotted) {
            learnOrder(dayFirst.getLong(ChronoField.DAY_OF_MONTH), dayFirst.getLong(ChronoField.MONTH_OF_YEAR), text);
        }
        return LocalDate.parse(fields, order == DateOrder.MONTH_FIRST ? MONTH_FIRST : DAY_FIRST);
    }

    /** The fields as written, whether or not they make a day; null if the text has another form. */
    private static @Nullable TemporalAccessor parse(DateTimeFormatter format, String fields) {
        ParsePosition position = new ParsePosition(0);
        TemporalAccessor parsed = format.parseUnresolved(fields, position);
        return position.getIndex() == fields.length() ? parsed : null;
    }

    /** Until a number above 12 tells, the day is taken to come first. */
    private void learnOrder(long first, long second, String text) {
        if (first > 12) {
            order = DateOrder.DAY_FIRST;
        } else if (second > 12) {
            if (firstGuessed != null) {
                throw new MonthComesFirst();
            }
            order = DateOrder.MONTH_FIRST;
        } else if (firstGuessed == null) {
            firstGuessed = text;
        } else if (secondGuessed == null && !text.equals(firstGuessed)) {
            secondGuessed = text;
        }
    }

    /** Within one day the order of day and month changes no gap; over several it does. */
    void requireSettled() {
        if (order == null && secondGuessed != null) {
            throw new BrokenLog("dates such as " + Names.quote(secondGuessed)
                    + " are ambiguous; give --dates day-first or --dates month-first");
        }
    }
}
