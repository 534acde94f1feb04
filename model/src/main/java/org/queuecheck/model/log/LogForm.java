package org.queuecheck.model.log;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a log was read.
 *
 * @param arrivalColumn null if only the sizes were read
 * @param timeUnit that of the arrivals, if the log declares it
 * @param sizeUnit that of the sizes, if the log declares it
 * @param dated whether the arrivals are date-times
 * @param guessedColumns whether columns without names were taken by their place
 * @param commentedOut comments that would otherwise be jobs
 */
public record LogForm(
        String name,
        String format,
        @Nullable String arrivalColumn,
        String sizeColumn,
        @Nullable Unit timeUnit,
        @Nullable Unit sizeUnit,
        boolean dated,
        boolean guessedColumns,
        long titleLines,
        Skipped unknownSizes,
        Skipped zeroSizes,
        Skipped commentedOut) {
    /** Rows that are not jobs: how many, and the lines of the first few. */
    public record Skipped(long rows, List<Long> firstLines) {
        public static final Skipped NONE = new Skipped(0, List.of());

        /** With one more row. */
        public Skipped and(long line) {
            return new Skipped(
                    rows + 1,
                    rows >= 5
                            ? firstLines
                            : Stream.concat(firstLines.stream(), Stream.of(line))
                                    .toList());
        }

        private Stream<String> warning(String kind) {
            return rows == 0
                    ? Stream.of()
                    : Stream.of("skipped " + rows + (rows == 1 ? " row" : " rows") + " " + kind + " (line"
                            + (rows == 1 ? " " : "s ")
                            + firstLines.stream().map(String::valueOf).collect(Collectors.joining(", "))
                            + (rows > firstLines.size() ? ", ...)" : ")"));
        }
    }

    /** The size that a server does in one unit of time if sizes are times: 1, unless the log declares two units. */
    public double naturalSpeed() {
        return timeUnit == null || sizeUnit == null ? 1 : timeUnit.in(sizeUnit);
    }

    /** What the reader left out or assumed. */
    public List<String> warnings() {
        return Stream.of(
                        unknownSizes.warning("with an unknown size"),
                        zeroSizes.warning("with a zero size"),
                        commentedOut.warning("marked as a comment"),
                        Stream.of("the log has no header; took "
                                        + (arrivalColumn == null
                                                ? ""
                                                : "column " + arrivalColumn + " as the arrivals and ")
                                        + "column " + sizeColumn + " as the sizes")
                                .filter(text -> guessedColumns))
                .flatMap(Function.identity())
                .toList();
    }
}
