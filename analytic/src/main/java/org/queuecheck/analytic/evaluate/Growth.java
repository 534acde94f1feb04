package org.queuecheck.analytic.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.queuecheck.analytic.ball.Real;

/**
 * The positive function w^power (log w)^logs exp(exponent) of a large w. The terms of the exponent grow, and have no
 * exponent of their own.
 */
record Growth(Real power, Real logs, List<Term> exponent) {
    static final Growth NONE = of(0, 0);
    static final Growth LINEAR = of(1, 0);
    static final Growth LOGARITHMIC = of(0, 1);

    /** The coefficient may vary with w, inside its ball. */
    record Term(Real coefficient, Growth growth) {
        Term times(Real factor) {
            return new Term(coefficient.times(factor), growth);
        }

        Term times(Term other) {
            return new Term(coefficient.times(other.coefficient), growth.times(other.growth));
        }
    }

    static Growth of(int power, int logs) {
        return new Growth(Real.of(power), Real.of(logs), List.of());
    }

    Growth times(Growth other) {
        Stream<Term> both = Stream.concat(exponent.stream(), other.exponent.stream());
        return new Growth(power.plus(other.power), logs.plus(other.logs), gather(both.toList()));
    }

    Growth over(Growth other) {
        return times(other.pow(Real.of(-1)));
    }

    Growth pow(Real by) {
        List<Term> scaled = exponent.stream().map(term -> term.times(by)).toList();
        return new Growth(power.times(by), logs.times(by), gather(scaled));
    }

    boolean isExact() {
        return power.isExact()
                && logs.isExact()
                && exponent.stream().allMatch(term -> term.coefficient.isExact() && term.growth.isExact());
    }

    boolean isPower() {
        return logs.isZero() && exponent.isEmpty();
    }

    boolean isConstant() {
        return isPower() && power.isZero();
    }

    /** The logarithm, but for the factor of {@code logs}. */
    List<Term> logarithm() {
        return gather(Stream.concat(exponent.stream(), Stream.of(new Term(power, LOGARITHMIC)))
                .toList());
    }

    /** Whether it seems to grow (1) or to vanish (-1), by the centres of the balls. This only arranges terms, and no bound rests on it. */
    int trend() {
        Real lead = exponent.isEmpty() ? power : logarithm().get(0).coefficient();
        return (lead.isZero() ? logs : lead).centre().signum();
    }

    /** The same sum with like terms added, and the largest first. */
    static List<Term> gather(List<Term> terms) {
        List<Term> sorted = new ArrayList<>();
        for (Term term : terms) {
            int place = 0;
            boolean like = false;
            for (; place < sorted.size(); place++) {
                Growth ratio = term.growth.over(sorted.get(place).growth);
                like = ratio.isConstant();
                if (like || ratio.trend() > 0) {
                    break;
                }
            }
            Real coefficient = like ? sorted.remove(place).coefficient.plus(term.coefficient) : term.coefficient;
            if (!coefficient.isZero()) {
                sorted.add(place, new Term(coefficient, term.growth));
            }
        }
        return sorted;
    }
}
