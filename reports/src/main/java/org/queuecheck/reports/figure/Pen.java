package org.queuecheck.reports.figure;

import java.util.List;

/**
 * How a curve is drawn. Curves differ in dashes and markers as well as in colour, so they can be told apart in grey.
 *
 * @param dashes lengths of ink and gap, in points
 */
record Pen(String colour, List<Integer> dashes, Marker marker) {
    enum Marker {
        CIRCLE,
        SQUARE,
        TRIANGLE,
        DIAMOND,
        DOWN_TRIANGLE,
        PENTAGON,
        CROSS
    }

    static final Pen REFERENCE = new Pen("777777", List.of(), Marker.CIRCLE);

    /** Okabe and Ito's palette for colour-blind readers, without its yellow, which is faint on white. */
    private static final List<String> COLOURS =
            List.of("0072B2", "D55E00", "009E73", "000000", "CC79A7", "E69F00", "56B4E9");

    private static final List<List<Integer>> DASHES = List.of(
            List.of(),
            List.of(5, 2),
            List.of(6, 2, 1, 2),
            List.of(1, 2),
            List.of(10, 3),
            List.of(5, 2, 1, 2, 1, 2),
            List.of(2, 2),
            List.of(8, 2, 3, 2),
            List.of(3, 5),
            List.of(12, 2, 1, 2),
            List.of(1, 2, 1, 6),
            List.of(5, 2, 5, 2, 1, 2));

    /** Seven colours and twelve dashes give 84 different pens. */
    static Pen number(int index) {
        return new Pen(
                COLOURS.get(index % COLOURS.size()),
                DASHES.get(index % DASHES.size()),
                Marker.values()[index % Marker.values().length]);
    }
}
