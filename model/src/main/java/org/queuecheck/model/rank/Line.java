package org.queuecheck.model.rank;

/** A rank along a line on which size and age grow at these slopes with a parameter v, from a given size and age 0. */
record Line(Rank rank, Term term, int sizeSlope, int ageSlope) {
    double at(double size, double v) {
        return rank.at(size + sizeSlope * v, ageSlope * v, size + (sizeSlope - ageSlope) * v);
    }

    Span over(double size, double from, double to, Span.Pool pool) {
        int remainingSlope = sizeSlope - ageSlope;
        return term.over(
                pool.line(size + sizeSlope * from, size + sizeSlope * to, sizeSlope),
                pool.line(ageSlope * from, ageSlope * to, ageSlope),
                pool.line(size + remainingSlope * from, size + remainingSlope * to, remainingSlope));
    }
}
