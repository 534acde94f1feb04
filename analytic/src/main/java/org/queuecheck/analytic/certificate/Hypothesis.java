package org.queuecheck.analytic.certificate;

import java.util.List;
import java.util.stream.Stream;

/** How a polynomial compares with 0. It is kept as a sum of products, which the checker multiplies out. */
public record Hypothesis(List<List<Polynomial>> products, Relation relation) {
    public enum Relation {
        POSITIVE,
        NOT_NEGATIVE,
        NOT_ZERO
    }

    public Polynomial expanded() {
        return products.stream().map(Polynomial::product).reduce(Polynomial.ZERO, Polynomial::plus);
    }

    public Stream<Polynomial> factors() {
        return products.stream().flatMap(List::stream);
    }
}
