package org.queuecheck.analytic.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.queuecheck.analytic.ball.Elementary;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.evaluate.Growth.Term;
import org.queuecheck.model.formula.Arithmetic;

/**
 * A function on a whole {@link HalfLine}, as a few terms with the largest first. Nothing is dropped: a remainder widens a
 * coefficient.
 */
record Expansion(HalfLine domain, List<Term> terms) implements Arithmetic<Expansion> {
    /** The power of the small part at which a Taylor series ends in its remainder. */
    private static final int ORDER = 4;

    static Expansion of(HalfLine domain, Real coefficient, Growth growth) {
        HalfLine.require(!coefficient.isInfinite() && !coefficient.isUnknown());
        return new Expansion(domain, coefficient.isZero() ? List.of() : List.of(new Term(coefficient, growth)));
    }

    Expansion constant(Real value) {
        return of(domain, value, Growth.NONE);
    }

    /** A number with the sign that the function has throughout. */
    Real lead() {
        return domain.collapse(terms).coefficient();
    }

    /** As {@link Growth#trend}. */
    int trend() {
        return terms.isEmpty() ? -1 : terms.get(0).growth().trend();
    }

    Real range() {
        return domain.range(terms);
    }

    Real total(HalfLine.Over over) {
        return domain.total(terms, over);
    }

    @Override
    public Expansion plus(Expansion other) {
        return sum(Stream.concat(terms.stream(), other.terms.stream()));
    }

    Expansion plus(Real number) {
        return plus(constant(number));
    }

    @Override
    public Expansion negate() {
        return times(Real.of(-1));
    }

    Expansion times(Real factor) {
        return times(constant(factor));
    }

    @Override
    public Expansion times(Expansion other) {
        List<Term> factors = other.termsBeside(this);
        return sum(termsBeside(other).stream().flatMap(term -> factors.stream().map(term::times)));
    }

    /** Two multiples of an inexact growth cannot be compared, so what multiplies it is made one term. */
    private List<Term> termsBeside(Expansion factor) {
        return terms.size() > 1 && hasExactGrowths() && !factor.hasExactGrowths()
                ? List.of(domain.collapse(terms))
                : terms;
    }

    private boolean hasExactGrowths() {
        return terms.stream().allMatch(term -> term.growth().isExact());
    }

    @Override
    public Expansion reciprocal() {
        return pow(Real.of(-1));
    }

    /** A negative base has a value only at whole exponents, where it takes either sign. */
    @Override
    public Expansion power(Expansion exponent) {
        return lead().sign() < 0
                ? negate().power(exponent).times(Real.ZERO.widened(0))
                : log().times(exponent).exp();
    }

    Expansion pow(Real exponent) {
        if (exponent.isWhole() && exponent.sign() >= 0 && exponent.toDouble() <= 2 * ORDER) {
            return exponent.isZero() ? constant(Real.ONE) : times(pow(exponent.minus(Real.ONE)));
        }
        if (terms.isEmpty() && exponent.sign() > 0) {
            return this;
        }
        Expansion small = relativeRest();
        Term first = terms.get(0);
        Real coefficient = Elementary.pow(first.coefficient(), exponent);
        UnaryOperator<Real> drift = at -> Elementary.pow(at.plus(Real.ONE), exponent.minus(Real.of(ORDER)));
        return of(domain, coefficient, first.growth().pow(exponent))
                .times(small.taylor(Real.ONE, exponent, n -> exponent.minus(Real.of(n)), drift));
    }

    Expansion log() {
        Expansion small = relativeRest();
        Term first = terms.get(0);
        HalfLine.require(first.growth().logs().isZero());
        return sum(first.growth().logarithm().stream())
                .plus(Elementary.log(first.coefficient().withDigits(domain.digits())))
                .plus(small.taylor(
                        Real.ZERO, Real.ONE, n -> Real.of(-n), at -> Elementary.pow(at.plus(Real.ONE), -ORDER)));
    }

    Expansion exp() {
        Real factor = Real.ONE;
        Real power = Real.ZERO;
        List<Term> growing = new ArrayList<>();
        List<Term> small = new ArrayList<>();
        for (Term term : terms) {
            if (term.growth().isConstant()) {
                factor = factor.times(Elementary.exp(term.coefficient().withDigits(domain.digits())));
            } else if (term.growth().over(Growth.LOGARITHMIC).isConstant()) {
                power = power.plus(term.coefficient());
            } else if (term.growth().trend() > 0) {
                HalfLine.require(term.growth().exponent().isEmpty());
                growing.add(term);
            } else {
                small.add(term);
            }
        }
        return of(domain, factor, new Growth(power, Real.ZERO, growing))
                .times(new Expansion(domain, small).taylor(Real.ONE, Real.ONE, n -> Real.ONE, Elementary::exp));
    }

    /** The e for which this is its first term times 1 + e, with 1 + e positive. */
    private Expansion relativeRest() {
        HalfLine.require(!terms.isEmpty() && terms.get(0).coefficient().sign() != 0);
        Term first = terms.get(0);
        Term inverse = new Term(first.coefficient().reciprocal(), Growth.NONE.over(first.growth()));
        Expansion rest = sum(terms.stream().skip(1).map(inverse::times));
        HalfLine.require(HalfLine.upTo(rest.range()).plus(Real.ONE).sign() > 0);
        return rest;
    }

    /**
     * f of this small function, with Lagrange's remainder. At 0, f has the given value and slope, and derivative n + 1 is
     * {@code next(n)} times derivative n. {@code drift} gives the last derivative elsewhere, relative to that at 0.
     */
    private Expansion taylor(Real value, Real slope, IntFunction<Real> next, UnaryOperator<Real> drift) {
        Expansion sum = constant(value);
        Expansion term = times(slope);
        for (int n = 1; n < ORDER; n++) {
            sum = sum.plus(term);
            term = term.times(this).times(next.apply(n).over(Real.of(n + 1L)));
        }
        return sum.plus(term.times(drift.apply(HalfLine.upTo(range()))));
    }

    private Expansion sum(Stream<Term> parts) {
        return new Expansion(domain, domain.shorten(parts.toList()));
    }
}
