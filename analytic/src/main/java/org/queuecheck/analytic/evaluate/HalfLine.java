package org.queuecheck.analytic.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.queuecheck.analytic.ball.Elementary;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.evaluate.Growth.Term;

/**
 * Every w from a start of 3 or more, with bounds on sums of {@link Term}s that hold on all of it. {@link Undefined} is
 * thrown where there is none.
 */
final class HalfLine {
    /** What a total over the half-line is taken over. */
    enum Over {
        LENGTH,
        WHOLE_NUMBERS
    }

    /** How vanishing terms are kept whose growths are too inexact to be compared. */
    enum InexactTerms {
        AS_THEY_ARE,
        BOUNDED_BY_POWERS
    }

    static final Real LEAST_START = Real.of(3);

    private static final int MOST_TERMS = 6;

    /** The power of 1 / w by which an inexact exponential is bounded. */
    private static final int STEEP = 12;

    private final Real start;
    private final Real logStart;

    private final InexactTerms inexactTerms;

    HalfLine(Real start, InexactTerms inexactTerms) {
        this.inexactTerms = inexactTerms;
        this.start = start;
        logStart = Elementary.log(start);
    }

    int digits() {
        return start.digits();
    }

    static void require(boolean bounded) {
        if (!bounded) {
            throw noBound();
        }
    }

    static Undefined noBound() {
        return new Undefined("no bound");
    }

    /** The same sum in a few terms, the last of which takes in the smaller ones. */
    List<Term> shorten(List<Term> terms) {
        boolean bounds = inexactTerms == InexactTerms.BOUNDED_BY_POWERS && terms.size() > 1;
        List<Term> gathered =
                Growth.gather(bounds ? terms.stream().map(this::comparable).toList() : terms);
        if (gathered.size() <= MOST_TERMS) {
            return gathered;
        }
        List<Term> kept = new ArrayList<>(gathered.subList(0, MOST_TERMS - 1));
        kept.add(collapse(gathered.subList(MOST_TERMS - 1, gathered.size())));
        return kept;
    }

    private Term comparable(Term term) {
        Growth growth = term.growth();
        if (growth.isExact() || growth.trend() >= 0) {
            return term;
        }
        double power = growth.exponent().isEmpty() ? Math.ceil(growth.power().toDouble() + 0.01) : -STEEP;
        Growth above = Growth.of((int) Math.max(-STEEP, power), 0);
        return new Term(range(List.of(new Term(term.coefficient(), growth.over(above)))), above);
    }

    /** A gathered sum as a multiple of its first term's growth. */
    Term collapse(List<Term> terms) {
        Growth lead = terms.isEmpty() ? Growth.NONE : terms.get(0).growth();
        Real coefficient = terms.isEmpty() ? Real.ZERO : terms.get(0).coefficient();
        List<Term> rest = terms.stream()
                .skip(1)
                .map(term -> new Term(term.coefficient(), term.growth().over(lead)))
                .toList();
        return new Term(coefficient.plus(range(rest)), lead);
    }

    /** All the values of a sum whose terms do not grow. */
    Real range(List<Term> terms) {
        Real sum = Real.ZERO;
        for (Term term : terms) {
            require(neverRises(term.growth()));
            Real coefficient = term.coefficient();
            sum = sum.plus(term.growth().isConstant() ? coefficient : coefficient.times(upTo(atStart(term.growth()))));
        }
        return sum;
    }

    Real limit(List<Term> terms) {
        Term lead = collapse(terms);
        require(!lead.coefficient().isUnknown());
        if (lead.growth().isConstant()) {
            return lead.coefficient();
        }
        if (lead.growth().trend() < 0) {
            require(vanishes(lead.growth()));
            return Real.ZERO;
        }
        require(vanishes(Growth.NONE.over(lead.growth())));
        return lead.coefficient().times(Real.INFINITY);
    }

    /** The integral, or the sum, from the start on. */
    Real total(List<Term> terms, Over over) {
        if (!terms.isEmpty() && terms.get(0).growth().times(Growth.LINEAR).trend() >= 0) {
            Term lead = collapse(terms);
            require(neverRises(Growth.of(-1, 0).over(lead.growth())));
            return lead.coefficient().times(Real.INFINITY);
        }
        return terms.stream()
                .map(term -> term.coefficient().times(total(term.growth(), over)))
                .reduce(Real.ZERO, Real::plus);
    }

    private Real total(Growth growth, Over over) {
        Real power = elasticity(growth);
        require(power.plus(Real.ONE).sign() < 0);
        Real first = atStart(growth);
        Real integral = first.times(start).over(power.plus(Real.ONE).negate());
        if (!growth.isPower()) {
            return upTo(over == Over.WHOLE_NUMBERS ? integral.plus(first) : integral);
        }
        if (over == Over.LENGTH) {
            return integral;
        }
        // Euler and Maclaurin. For a power, the error is below the first term left out.
        Real slope = first.times(power).over(start);
        Real third = slope.times(power.minus(Real.ONE))
                .times(power.minus(Real.of(2)))
                .over(start.times(start));
        return integral.plus(first.over(Real.of(2)))
                .minus(slope.over(Real.of(12)))
                .widened(third.over(Real.of(720)).logMagnitude());
    }

    private boolean neverRises(Growth growth) {
        Real elasticity = elasticity(growth);
        return elasticity.sign() < 0 || elasticity.isZero();
    }

    private boolean vanishes(Growth growth) {
        Real elasticity = elasticity(growth);
        return elasticity.sign() < 0 || (elasticity.isZero() && growth.logs().sign() < 0);
    }

    /** An upper bound on d log g / d log w. */
    private Real elasticity(Growth growth) {
        Real ofPowers = growth.logs().sign() < 0
                ? growth.power()
                : growth.power().plus(growth.logs().abs().over(logStart));
        if (growth.exponent().isEmpty()) {
            return ofPowers;
        }
        List<Term> parts = new ArrayList<>(List.of(new Term(ofPowers, Growth.NONE)));
        for (Term term : growth.exponent()) {
            parts.add(term.times(term.growth().power()));
            parts.add(term.times(new Term(term.growth().logs(), Growth.of(0, -1))));
        }
        Term lead = collapse(Growth.gather(parts));
        require(lead.coefficient().sign() < 0 && neverRises(Growth.NONE.over(lead.growth())));
        return lead.coefficient().times(atStart(lead.growth()));
    }

    private Real atStart(Growth growth) {
        if (growth.exponent().isEmpty()) {
            return Elementary.pow(start, growth.power()).times(Elementary.pow(logStart, growth.logs()));
        }
        // Apart, the power could overflow where the whole is tiny.
        return Elementary.exp(growth.logarithm().stream()
                        .map(term -> term.coefficient().times(atStart(term.growth())))
                        .reduce(Real.ZERO, Real::plus))
                .times(Elementary.pow(logStart, growth.logs()));
    }

    /** All from 0 to this. */
    static Real upTo(Real end) {
        return Real.ZERO.hull(end);
    }
}
