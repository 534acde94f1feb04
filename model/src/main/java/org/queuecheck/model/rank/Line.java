package org.queuecheck.model.rank;

/** A rank along a line on which size and age grow at these slopes with a parameter v, from a given size and age 0. */
record Line(Rank rank, Term term, int sizeSlope, int ageSlope) {
    double at(double size, double v) {
        return rank.at(size + sizeSlope * v, ageSlope * v, size + (sizeSlope - ageSlope) * v);
    }

    Span over(double size, double from, double to, Region region) {
        return term.over(region.segment(this, size, from, to));
    }
}
